import { Lock } from 'lucide-react'
import type { ReactNode } from 'react'
import type { RoleDetailsFragment } from '../generated.ts'
import { Chip } from '../ui/chip.tsx'
import { Notice } from '../ui/notice.tsx'

type Props = { role: Pick<RoleDetailsFragment, 'id' | 'origin'> }

export function OriginChip({ role }: Props): ReactNode {
  if (role.origin === 'CUSTOM') return <Chip tone="accent">Custom</Chip>
  return <Chip icon={Lock}>{role.origin === 'BUILT_IN' ? 'Built in' : 'Preset'}</Chip>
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
          This role comes with Roledesk, so it is read-only. To change what it gives, make a copy.
        </Notice>
      )
    case 'POLICY_FILE':
      return (
        <Notice>
          Whoever runs your server set this role up, so it is read-only here. Make a copy to change it, or ask
          them to edit <code>roles.{role.id}</code> in the server's policy file, which lists the preset roles.
        </Notice>
      )
  }
}
