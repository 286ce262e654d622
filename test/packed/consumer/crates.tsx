import { type ColumnDescription, Table } from 'roledesk/table'

type Shipment = { id: number; depot: string; crates: number }

const shipments: Shipment[] = [
  { id: 1, depot: 'Oslo', crates: 10 },
  { id: 2, depot: 'Évora', crates: 0 },
]

const columns = [{ key: 'depot', sortable: true }, { key: 'crates' }] satisfies ColumnDescription<Shipment>[]

export const crates = (
  <Table
    data={shipments}
    columns={columns}
    locale="en"
    defaultSort={{ key: 'depot', direction: 'ascending' }}
    onSelectionChange={(ids) => ids satisfies Set<number>}
  />
)

export const mistakes = [
  // @ts-expect-error: a misspelt key
  <Table key="1" data={shipments} columns={[{ key: 'depto' }]} />,
  // @ts-expect-error: a column that is not sortable
  <Table key="2" data={shipments} columns={columns} sort={{ key: 'crates', direction: 'ascending' }} />,
  // @ts-expect-error: no id and no rowKey
  <Table key="3" data={[{ depot: 'Oslo' }]} />,
  // @ts-expect-error: not an attribute of a row
  <Table key="4" data={shipments} trAttributes={(row) => ({ title: row.depot, href: '/' })} />,
]
