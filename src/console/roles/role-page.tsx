import { Copy, Pencil, Trash2, Users } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { useParams } from 'react-router'
import { usePermissions } from '../../permissions/index.ts'
import { type RoleDetailsFragment, useRoleByIdQuery } from '../generated.ts'
import { Button, ButtonLink } from '../ui/button.tsx'
import { Can } from '../ui/can.tsx'
import { Card, Section } from '../ui/layout.tsx'
import { Loaded } from '../ui/loaded.tsx'
import { Page } from '../ui/page.tsx'
import { SkeletonRows } from '../ui/skeleton.tsx'
import { Denied, Empty } from '../ui/states.tsx'
import { UserList } from '../users/index.ts'
import { BeyondReach } from './beyond-reach.tsx'
import { DeleteRole } from './delete-role.tsx'
import { OriginChip, OriginNotice } from './origin.tsx'
import { RolePermissions } from './role-permissions.tsx'

export function RolePage(): ReactNode {
  const { id = '' } = useParams()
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
            <RolePermissions role={role} />
            <Section title="Members">
              <Members roleId={role.id} />
            </Section>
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

function Members({ roleId }: { roleId: string }): ReactNode {
  const { results, permissionCheckLoading } = usePermissions(['view_users'])
  if (!results.view_users) {
    return <Card flush>{permissionCheckLoading ? <SkeletonRows /> : <Denied lacks={['view_users']} />}</Card>
  }
  return (
    <UserList
      filter={{ roleIn: [roleId] }}
      empty={
        <Empty
          icon={Users}
          title="Nobody has this role"
          action={<ButtonLink to="/users">Go to Users</ButtonLink>}
        >
          To give it, open a person or select several, then change their roles.
        </Empty>
      }
    />
  )
}
