import type { ColumnDescription } from '../../table/index.ts'
import type { OrderRowFragment } from '../generated.ts'
import { column, RowLink } from '../ui/data-table.tsx'
import { formatMoney } from '../ui/money.ts'
import { Time } from '../ui/time.tsx'
import { OrderStatusChip } from './order-status.tsx'

/** The columns that every list of orders picks from. */
export const orderColumns = {
  number: {
    key: 'number',
    title: 'Order',
    format: (order) => <RowLink to={`/orders/${order.id}`}>{order.number}</RowLink>,
  },
  status: { key: 'status', format: (order) => <OrderStatusChip status={order.status} /> },
  placedAt: {
    key: 'placedAt',
    title: 'Placed',
    firstDirection: 'descending',
    format: (order) => <Time value={order.placedAt} />,
    ...column('muted', 'secondary'),
  },
  itemCount: { key: 'itemCount', title: 'Items', ...column('number', 'muted', 'tertiary') },
  total: {
    key: 'total',
    firstDirection: 'descending',
    format: (order) => formatMoney(order.total),
    ...column('number'),
  },
} as const satisfies Record<string, ColumnDescription<OrderRowFragment>>
