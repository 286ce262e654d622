import { Clock } from 'lucide-react'
import type { ReactNode } from 'react'
import type { UserRowFragment } from '../generated.ts'
import { formatDay } from '../ui/calendar.ts'
import { Chip } from '../ui/chip.tsx'
import { useSignInOptions } from '../ui/viewer.ts'
import { useLeaving } from './leaving.ts'

export const statusOptions = [
  { value: 'ACTIVE', label: 'Active' },
  { value: 'INVITED', label: 'Invited' },
  { value: 'DEACTIVATED', label: 'Deactivated' },
]

interface UserStatusChipProps {
  user: Pick<UserRowFragment, 'status' | 'leavesAt' | 'erased' | 'wayIn'>
  /** What to show for someone who is simply active. */
  children?: ReactNode
}

/** What is out of the ordinary about a user's status. */
export function UserStatusChip({ user, children }: UserStatusChipProps): ReactNode {
  const leaving = useLeaving(user)
  const singleSignOn = useSignInOptions()?.singleSignOn
  if (user.erased) return <Chip>Erased</Chip>
  if (leaving?.left) return <Chip>Left on {formatDay(leaving.lastDay)}</Chip>
  if (leaving) {
    return (
      <Chip tone="warning" icon={Clock}>
        {user.status === 'INVITED' ? 'Invited, leaves' : 'Leaves'} {formatDay(leaving.lastDay)}
      </Chip>
    )
  }
  if (user.status === 'DEACTIVATED') return <Chip>Deactivated</Chip>
  if (user.wayIn === 'NONE' && !singleSignOn) return <Chip tone="warning">Can't sign in yet</Chip>
  if (user.status === 'INVITED') return <Chip tone="accent">Invited</Chip>
  return user.wayIn === 'LINK' ? <Chip tone="accent">Link not used yet</Chip> : children
}
