import type { ReactNode } from 'react'
import { useRecentOrdersQuery } from '../generated.ts'
import { ButtonLink } from '../ui/button.tsx'
import { DataTable } from '../ui/data-table.tsx'
import { Section } from '../ui/layout.tsx'
import { useListPage } from '../ui/paged-list.tsx'
import { Failed } from '../ui/states.tsx'
import { orderColumns } from './order-columns.tsx'

const columns = [orderColumns.number, orderColumns.status, orderColumns.placedAt, orderColumns.total]

/** A user's newest orders, with a link to all of them. */
export function RecentOrders({ userId }: { userId: string }): ReactNode {
  const list = useListPage(useRecentOrdersQuery({ variables: { userId } }), (data) => data.user?.orders)
  return (
    <Section
      title="Orders"
      actions={
        list.pageInfo?.hasNextPage && (
          <ButtonLink size="small" to={`/orders?customer=${userId}`}>
            All their orders
          </ButtonLink>
        )
      }
    >
      <DataTable
        aria-label="Newest orders"
        data={list.rows}
        columns={columns}
        loading={list.loading}
        emptyLine={!list.failure && 'No orders yet.'}
        emptyContent={<Failed error={list.failure} retry={list.retry} />}
      />
    </Section>
  )
}
