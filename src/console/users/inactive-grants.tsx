import { type ReactNode, useState } from 'react'
import type { ColumnDescription } from '../../table/index.ts'
import type { EditableUserFragment, UserAccessFragment } from '../generated.ts'
import { RevokeInactiveGrant } from '../grants/index.ts'
import { Button } from '../ui/button.tsx'
import { useCan } from '../ui/can.tsx'
import { column, DataTable } from '../ui/data-table.tsx'
import { Section } from '../ui/layout.tsx'
import { GrantEnd } from './user-access.tsx'

type Grant = UserAccessFragment['inactiveGrants'][number]

/** A user's roles that have gone from the policy. Nothing when there are none. */
export function InactiveGrants({ user }: { user: EditableUserFragment & UserAccessFragment }): ReactNode {
  const [revoking, setRevoking] = useState<Grant>()
  const mayRevoke = useCan('view_users', 'update_company_user_permissions') && !user.erased
  if (user.inactiveGrants.length === 0) return null

  const columns: ColumnDescription<Grant>[] = [
    { key: 'roleTitle', title: 'Role' },
    { key: 'expiresAt', title: 'Last day', format: ({ expiresAt }) => <GrantEnd expiresAt={expiresAt} /> },
  ]
  const revoke: ColumnDescription<Grant> = {
    key: 'revoke',
    title: <span className="visually-hidden">Actions</span>,
    format: (grant) => (
      <Button size="small" aria-label={`Revoke ${grant.roleTitle}`} onClick={() => setRevoking(grant)}>
        Revoke
      </Button>
    ),
    ...column('number'),
  }
  return (
    <Section
      title="Inactive roles"
      description="They were removed on the server and give nothing. One that is put back counts again."
    >
      <DataTable
        aria-label="Inactive roles"
        data={user.inactiveGrants}
        rowKey={(grant) => grant.roleId}
        columns={mayRevoke ? [...columns, revoke] : columns}
      />
      {revoking && (
        <RevokeInactiveGrant user={user} grant={revoking} onClose={() => setRevoking(undefined)} />
      )}
    </Section>
  )
}
