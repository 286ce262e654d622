import { Clock } from 'lucide-react'
import type { ReactNode } from 'react'
import type { UserRowFragment, UserStatus } from '../generated.ts'
import { formatDay } from '../ui/calendar.ts'
import { Chip, type Tone } from '../ui/chip.tsx'
import { useLeaving } from './leaving.ts'

const statuses: Record<UserStatus, { label: string; tone: Tone }> = {
  ACTIVE: { label: 'Active', tone: 'success' },
  INVITED: { label: 'Invited', tone: 'warning' },
  DEACTIVATED: { label: 'Deactivated', tone: 'neutral' },
}

export const statusOptions = Object.entries(statuses).map(([value, { label }]) => ({ value, label }))

/** A user's status. A leaving date says more than Active or Deactivated, so it takes their place. */
export function UserStatusChip({
  user,
}: {
  user: Pick<UserRowFragment, 'status' | 'leavesAt' | 'erased'>
}): ReactNode {
  const leaving = useLeaving(user)
  const { tone, label } = statuses[user.status]
  if (user.erased) return <Chip>Erased</Chip>
  if (!leaving) return <Chip tone={tone}>{label}</Chip>
  const day = formatDay(leaving.lastDay)
  if (leaving.left) return <Chip>Left on {day}</Chip>
  return (
    <Chip tone="warning" icon={Clock}>
      {user.status === 'INVITED' ? 'Invited, leaves' : 'Leaves'} {day}
    </Chip>
  )
}
