import type { ReactNode } from 'react'
import { useParams } from 'react-router'
import { SignIns } from '../account/index.ts'
import { UserHistory } from '../audit/index.ts'
import { RecentOrders } from '../orders/index.ts'
import { Can, useCan } from '../ui/can.tsx'
import { useViewer } from '../ui/viewer.ts'
import { UserOverview } from '../users/index.ts'

export function UserPage(): ReactNode {
  const { id = '' } = useParams()
  const isViewer = useViewer()?.id === id
  const seesOrders = useCan('view_orders') || isViewer
  return (
    <UserOverview id={id}>
      {(user) => (
        <>
          {seesOrders && <RecentOrders userId={id} />}
          {user?.status === 'ACTIVE' && user.withinViewersReach && (
            <Can needs={['view_users', 'update_records']}>
              <SignIns userId={id} />
            </Can>
          )}
          <UserHistory userId={id} />
        </>
      )}
    </UserOverview>
  )
}
