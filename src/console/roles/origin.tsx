import { Lock } from 'lucide-react'
import type { ReactNode } from 'react'
import type { RoleDetailsFragment } from '../generated.ts'
import { Chip } from '../ui/chip.tsx'
import { Notice } from '../ui/notice.tsx'

type Props = { role: Pick<RoleDetailsFragment, 'id' | 'origin'> }

export function OriginChip({ role }: Props): ReactNode {
  if (role.origin === 'CUSTOM') return <Chip tone="accent">Custom</Chip>
  return <Chip icon={Lock}>{role.origin === 'BUILT_IN' ? 'Built in' : 'Policy'}</Chip>
}

/** Says why a role is read-only, and where it is defined. */
export function OriginNotice({ role }: Props): ReactNode {
  switch (role.origin) {
    case 'CUSTOM':
      return null
    case 'BUILT_IN':
      return (
        <Notice>This role is built into Roledesk and always has every permission, so it is read-only.</Notice>
      )
    case 'DEFAULT_POLICY':
      return (
        <Notice>
          This role is defined in Roledesk's default policy, so it is read-only. A copy of it can be changed,
          and whoever runs the server can replace it with a policy file.
        </Notice>
      )
    case 'POLICY_FILE':
      return (
        <Notice>
          This role is defined in your company's policy file, as <code>roles.{role.id}</code>, so it is
          read-only. A copy of it can be changed here.
        </Notice>
      )
  }
}
