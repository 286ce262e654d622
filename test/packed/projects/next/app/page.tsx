import { headers } from 'next/headers'
import { PermissionType } from 'roledesk-kit/permissions'
import { Can, PermissionsProvider } from 'roledesk-kit/react'
import { Table } from 'roledesk-kit/table'
import 'roledesk-kit/table.css'
import { client } from './roledesk'

export default async function Page() {
  const email = (await headers()).get('x-email')
  return (
    <PermissionsProvider permissions={email ? await client.permissionsOf({ email }) : []}>
      <Can needs={PermissionType.ViewOrders} fallback={<p>Denied</p>}>
        <Table data={[{ id: 1, depot: { city: 'Oslo' } }]} columns={[{ key: 'depot.city' }]} />
      </Can>
    </PermissionsProvider>
  )
}
