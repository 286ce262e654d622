import { Copy, Pencil, Trash2 } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { type RoleDetailsFragment, useRoleByIdQuery } from '../generated.ts'
import { Button, ButtonLink } from '../ui/button.tsx'
import { Can } from '../ui/can.tsx'
import { Loaded } from '../ui/loaded.tsx'
import { Page } from '../ui/page.tsx'
import { BeyondReach } from './beyond-reach.tsx'
import { DeleteRole } from './delete-role.tsx'
import { MissingPermissions } from './missing-permissions.tsx'
import { OriginChip, OriginNotice } from './origin.tsx'
import { RolePermissions } from './role-permissions.tsx'

/** A role's page: what it gives, and what can be done to it. Its children are further sections. */
export function RoleOverview({ id, children }: { id: string; children: ReactNode }): ReactNode {
  const query = useRoleByIdQuery({ variables: { id } })
  const role = query.data?.role
  return (
    <Page
      title={role?.title ?? (query.loading ? undefined : 'Role')}
      description={role?.description}
      badge={role && <OriginChip role={role} />}
      actions={
        role && (
          <Can needs="manage_roles">
            <RoleActions role={role} />
          </Can>
        )
      }
      back={{ to: '/roles', label: 'Roles' }}
    >
      <Loaded framed query={query} value={role}>
        {(role) => (
          <>
            <OriginNotice role={role} />
            {role.origin === 'CUSTOM' && (
              <Can needs="manage_roles">
                <BeyondReach role={role} />
              </Can>
            )}
            <MissingPermissions role={role} />
            <RolePermissions role={role} />
            {children}
          </>
        )}
      </Loaded>
    </Page>
  )
}

function RoleActions({ role }: { role: RoleDetailsFragment }): ReactNode {
  const [deleting, setDeleting] = useState(false)
  const editable = role.origin === 'CUSTOM' && role.viewerLacks.length === 0
  return (
    <>
      {editable && (
        <Button icon={Trash2} onClick={() => setDeleting(true)}>
          Delete
        </Button>
      )}
      <ButtonLink to={`/roles/new?copy=${role.id}`} icon={Copy}>
        Make a copy
      </ButtonLink>
      {editable && (
        <ButtonLink to={`/roles/${role.id}/edit`} variant="primary" icon={Pencil}>
          Edit role
        </ButtonLink>
      )}
      {deleting && <DeleteRole role={role} onClose={() => setDeleting(false)} />}
    </>
  )
}
