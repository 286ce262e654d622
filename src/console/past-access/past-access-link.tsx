import type { ReactNode } from 'react'
import { ButtonLink } from '../ui/button.tsx'
import { Can } from '../ui/can.tsx'

/** Leads to the past of a person, a role, a team or a resource, for a viewer who may see that. */
export function PastAccessLink({ of, id }: { of: 'person' | 'role' | 'team' | 'on'; id: string }): ReactNode {
  return (
    <Can needs={['view_audit_log', 'view_users']}>
      <ButtonLink size="small" to={`/audit/access?${of}=${encodeURIComponent(id)}`}>
        Past access
      </ButtonLink>
    </Can>
  )
}
