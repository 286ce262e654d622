import { Truck } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { Beneath } from '../../src/console/ui/beneath.tsx'
import { Button } from '../../src/console/ui/button.tsx'
import { column, DataTable, RowLink } from '../../src/console/ui/data-table.tsx'
import { Checkbox } from '../../src/console/ui/field.tsx'
import { LongList } from '../../src/console/ui/long-list.tsx'
import { type LongColumn, LongTable } from '../../src/console/ui/long-table.tsx'
import { useOnlyTicked } from '../../src/console/ui/only-ticked.tsx'
import { type ListPage, PagedList } from '../../src/console/ui/paged-list.tsx'
import { Empty } from '../../src/console/ui/states.tsx'
import { type ColumnDescription, Table } from '../../src/table/index.ts'
import { failures, nothing } from './failures.ts'
import { Specimen, Specimens } from './specimen.tsx'

const deliveries = [
  { id: 1, depot: 'Bay 10', driver: 'Zoë Adler', crates: 1280 },
  { id: 2, depot: 'Bay 9', driver: 'Émile Roux', crates: 0 },
  { id: 3, depot: 'Ålesund', driver: null, crates: 46 },
]

type Delivery = (typeof deliveries)[number]

const columns: ColumnDescription<Delivery>[] = [
  { key: 'depot', sortable: true, format: ({ depot }) => <RowLink to="/tables">{depot}</RowLink> },
  { key: 'driver', sortable: true, ...column('muted') },
  { key: 'crates', sortable: true, ...column('number') },
]

const foldingColumns: ColumnDescription<Delivery>[] = [
  {
    key: 'depot',
    format: ({ depot, driver }) => (
      <>
        {depot}
        <Beneath text={driver} />
      </>
    ),
  },
  { key: 'driver', ...column('muted', 'secondary') },
]

const bays = Array.from({ length: 10_000 }, (_, index) => ({ name: `Bay ${index + 1}`, crates: index % 97 }))

type Bay = (typeof bays)[number]

const nameOf = ({ name }: Bay): string => name

const bayColumns: LongColumn<Bay>[] = [
  { key: 'name', title: 'Depot', format: ({ name }) => <RowLink to="/tables">{name}</RowLink> },
  { key: 'crates', title: 'Crates', format: ({ crates }) => crates, ...column('number') },
]

const pageInfo = { hasNextPage: true, hasPreviousPage: false, startCursor: null, endCursor: null }

const LISTS: Record<string, Partial<ListPage<Delivery>>> = {
  full: { rows: deliveries, pageInfo },
  reloading: { rows: deliveries, pageInfo, loading: true },
  empty: { pageInfo },
  failed: { failure: failures.fault },
  denied: { failure: failures.forbidden },
  loading: { loading: true },
}

/** The library's Table, then the console's frames around it. */
export function Tables(): ReactNode {
  const [selection, setSelection] = useState(new Set([2]))
  const [visited, setVisited] = useState<string[]>([])
  const { shown, toggle } = useOnlyTicked(visited)
  return (
    <Specimens>
      <Specimen name="Table: given only data">
        <Table aria-label="Deliveries" data={deliveries} />
      </Specimen>
      <Specimen name="Table: with a caption, empty">
        <Table caption="Deliveries" data={[]} columns={columns} emptyContent="Nothing is on its way." />
      </Specimen>
      <Specimen name="DataTable: sorted">
        <DataTable
          aria-label="Sorted"
          data={deliveries}
          columns={columns}
          defaultSort={{ key: 'depot', direction: 'ascending' }}
        />
      </Specimen>
      <Specimen name="DataTable: one row selected, one that cannot be">
        <DataTable
          aria-label="Selectable"
          data={deliveries}
          columns={columns}
          selection={selection}
          onSelectionChange={setSelection}
          canSelect={({ driver }) => driver !== null}
        />
      </Specimen>
      <Specimen name="Beneath: in a narrow window, the driver moves under the depot">
        <DataTable aria-label="Folding" data={deliveries} columns={foldingColumns} />
      </Specimen>
      <Specimen name="LongTable: 10,000 rows">
        <LongTable boxed label="Depots" data={bays} columns={bayColumns} rowKey={nameOf} />
      </Specimen>
      <Specimen name="LongList: 10,000 items">
        {toggle}
        <LongList
          label="Depots to visit"
          items={shown ? bays.filter(({ name }) => shown.has(name)) : bays}
          keyOf={nameOf}
          size={24}
        >
          {({ name }) => (
            <Checkbox
              label={name}
              checked={visited.includes(name)}
              onChange={({ target }) =>
                setVisited(target.checked ? [...visited, name] : visited.filter((other) => other !== name))
              }
            />
          )}
        </LongList>
      </Specimen>
      {Object.entries(LISTS).map(([state, list]) => (
        <Specimen key={state} name={`PagedList and Pager: ${state}`}>
          <PagedList
            list={{
              rows: [],
              pageInfo: undefined,
              loading: false,
              failure: undefined,
              retry: nothing,
              ...list,
            }}
            columns={columns}
            total={12_480}
            noun="deliveries"
            empty={
              <Empty icon={Truck} title="No deliveries yet" action={<Button>Plan a delivery</Button>}>
                They appear here once they are planned.
              </Empty>
            }
          />
        </Specimen>
      ))}
    </Specimens>
  )
}
