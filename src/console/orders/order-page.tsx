import type { ReactNode } from 'react'
import { useParams } from 'react-router'
import type { ColumnDescription } from '../../table/index.ts'
import { type OrderItemRowFragment, useOrderQuery } from '../generated.ts'
import { Absent } from '../ui/absent.tsx'
import { Person } from '../ui/avatar.tsx'
import { column, DataTable } from '../ui/data-table.tsx'
import { Card, Facts, Section, WithAside } from '../ui/layout.tsx'
import { Loaded } from '../ui/loaded.tsx'
import { formatMoney } from '../ui/money.ts'
import { Page } from '../ui/page.tsx'
import { Time } from '../ui/time.tsx'
import styles from './order-page.module.css'
import { OrderStatusChip } from './order-status.tsx'

const itemColumns: ColumnDescription<OrderItemRowFragment>[] = [
  { key: 'product', ...column('wrap') },
  { key: 'category', ...column('muted', 'secondary') },
  { key: 'quantity', ...column('number') },
  {
    key: 'unitPrice',
    title: 'Unit price',
    format: (item) => formatMoney(item.unitPrice),
    ...column('number', 'secondary'),
  },
  { key: 'total', title: 'Amount', format: (item) => formatMoney(item.total), ...column('number') },
]

export function OrderPage(): ReactNode {
  const query = useOrderQuery({ variables: { id: useParams().id } })
  const order = query.data?.order
  return (
    <Page
      title={order ? `Order ${order.number}` : query.loading ? undefined : 'Order'}
      badge={order && <OrderStatusChip status={order.status} />}
      back={{ to: '/orders', label: 'Orders' }}
    >
      <Loaded framed query={query} value={order}>
        {({ items, total, customer, placedAt, paymentMethod }) => (
          <WithAside
            aside={
              <Section title="Details">
                <Card>
                  <Facts
                    facts={{
                      Customer: customer ? (
                        <Person user={customer} />
                      ) : (
                        <Absent query={query} field="customer" />
                      ),
                      Placed: <Time value={placedAt} as="dateTime" />,
                      'Payment method': paymentMethod ?? (
                        <Absent query={query} field="paymentMethod">
                          Not recorded
                        </Absent>
                      ),
                    }}
                  />
                </Card>
              </Section>
            }
          >
            <Section title="Items">
              <DataTable
                aria-label="Items"
                data={items}
                columns={itemColumns}
                footer={
                  <dl className={styles.total}>
                    <dt>Total</dt>
                    <dd>{formatMoney(total)}</dd>
                  </dl>
                }
              />
            </Section>
          </WithAside>
        )}
      </Loaded>
    </Page>
  )
}
