import type { Migration } from '../migration.ts'

export const migration: Migration = ({ serial, sortKey }) => [
  `create table orders (
    id ${serial},
    number ${sortKey} not null unique,
    customer_id integer not null references users,
    placed_at bigint not null,
    status text not null,
    currency text not null,
    payment_method text,
    total bigint not null,
    sortable_total bigint not null)`,
  'create index orders_by_time on orders (placed_at, id)',
  // With the time, so that the largest orders of a period are found without visiting the others.
  'create index orders_by_total on orders (sortable_total, id, placed_at)',
  'create index orders_by_status on orders (status, placed_at, id)',
  'create index orders_by_customer on orders (customer_id, placed_at, id)',

  `create table order_items (
    id ${serial},
    order_id integer not null references orders,
    product text not null,
    category text,
    quantity integer not null,
    unit_price bigint not null)`,
  'create index order_items_by_order on order_items (order_id)',
]
