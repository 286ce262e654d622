import type { ReactNode } from 'react'
import { ButtonLink } from '../ui/button.tsx'
import { Can } from '../ui/can.tsx'

/** Leads to all that a person has held, or all who have held a role, for a viewer who may see that. */
export function PastAccessLink({ of, id }: { of: 'person' | 'role'; id: string }): ReactNode {
  return (
    <Can needs={['view_audit_log', 'view_users']}>
      <ButtonLink size="small" to={`/audit/access?${of}=${id}`}>
        Past access
      </ButtonLink>
    </Can>
  )
}
