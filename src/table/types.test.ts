import { beforeAll, expect, test } from 'vitest'
import { compile } from '../../test/compile.ts'

const preamble = `
import { useState } from 'react'
import DefaultTable, { Table } from 'roledesk/table'
import type { ColumnDescription, ColumnDescriptor, OtherColumnDescriptor, Sort, TableProps } from 'roledesk/table'
type Shipment = { id: number; dueDate: string; crates: number; depot: { city: string } }
type Columns = ColumnDescription<Shipment>[]
declare const shipments: Shipment[]
declare const columns: Columns
;`

const accepted = {
  'plain, formatted and computed columns': `
    const all: Columns = [
      { key: 'dueDate' },
      { key: 'crates', title: <abbr>Qty</abbr>, tdClassName: 'number' },
      { key: 'depot', format: (row) => row.depot.city },
      { key: 'track', title: '', format: (row) => <a href={'/t/' + row.id}>Track</a> },
    ]
    const either: (ColumnDescriptor<Shipment> | OtherColumnDescriptor<Shipment>)[] = all
    ;<DefaultTable data={shipments} columns={either} trClassName={(row) => (row.crates ? undefined : 'empty')}
       trAttributes={(row) => ({ title: row.depot.city, 'data-id': row.id })} />`,
  'inline columns, whose row is inferred': `<Table data={shipments} defaultSort={{ key: 'city', direction: 'ascending' }}
    columns={[{ key: 'crates' }, { key: 'city', sortable: true, format: (row) => row.depot.city }]} />`,
  'columns and data written as const': `
    const fixed = [{ key: 'size', sortable: true }, { key: 'id' }] as const
    const rows = [{ id: 1, size: 'S' }, { id: 2, size: 'M' }] as const
    ;<Table data={rows} columns={fixed} sort={{ key: 'size', direction: 'descending' }} />`,
  'optional and nullable fields': `
    declare const rows: readonly { id: string; note?: string; paid: boolean | null }[]
    ;<><Table data={rows} columns={[{ key: 'note' }, { key: 'paid' }]} /><Table data={rows} /></>`,
  'a union of row types': `
    declare const rows: ({ id: 1; kind: 'van'; seats: number } | { id: 2; kind: 'ship'; flag: string })[]
    ;<Table data={rows} columns={[{ key: 'seats' }, { key: 'x', format: (row) => row.kind === 'ship' && row.flag }]} />`,
  'a controlled sort and selection': `
    const [sort, setSort] = useState<Sort<'crates'> | null>(null)
    const [ids, setIds] = useState(new Set<number>())
    const exact = [{ key: 'dueDate' }, { key: 'crates', sortable: true }] satisfies Columns
    ;<Table data={shipments} columns={exact} sort={sort} onSortChange={setSort} selection={ids} onSelectionChange={setIds} />`,
  'a selection typed by rowKey': `<Table data={shipments} columns={columns} rowKey={(row) => row.dueDate}
    onSelectionChange={(keys) => keys satisfies Set<string>} />`,
  'dotted keys, also through null and a type that contains itself': `
    type Person = { id: number; name: string; boss: Person | null; home?: { city: string } }
    declare const people: Person[] | undefined
    ;<Table data={people} columns={[{ key: 'boss.home.city', sortable: true }, { key: 'boss.name' }]}
       defaultSort={{ key: 'boss.home.city', direction: 'ascending' }} />`,
  'the attributes of an element, and footers': `<Table data={shipments} className="a" id="b" style={{ width: 9 }} data-testid="c"
    footer="As of today" columns={[{ key: 'crates', footer: (rows) => rows.reduce((sum, row) => sum + row.crates, 0) }]} />`,
  'reading any column of a list': `columns.map((column) => [column.key, column.title, column.format?.(shipments[0]!)])`,
  'a generic wrapper': `
    function List<Row extends { id: string }>(props: { rows: Row[]; columns: ColumnDescription<Row>[] }) {
      return <Table data={props.rows} columns={props.columns} rowKey={(row) => row.id} />
    }
    function Wide<Row, Column extends ColumnDescription<Row>>(props: TableProps<Row, Column>) {
      return props.data.length > 0 && <Table<Row, Column> {...props} tableClassName="wide" />
    }`,
}

const refused: Record<string, [source: string, message: RegExp]> = {
  'a misspelt key': [
    `const all: Columns = [{ key: 'dueDat' }]`,
    /the key is not a field of the row.*"dueDat"/,
  ],
  'a misspelt key inline': [
    `<Table data={shipments} columns={[{ key: 'dueDat' }]} />`,
    /the key is not a field of the row.*"dueDat"/,
  ],
  'a key outside the row with no format': [`const all: Columns = [{ key: 'track' }]`, /"track"/],
  'an unrenderable field with no format': [
    `const all: Columns = [{ key: 'depot' }]`,
    /'format' is missing in type '{ key: "depot"/,
  ],
  'a misspelt dotted key': [
    `const all: Columns = [{ key: 'depot.citty' }]`,
    /the key is not a field of the row.*"depot.citty"/,
  ],
  'a dotted key that leads to a date': [
    `const all: ColumnDescription<{ a: { at: Date } }>[] = [{ key: 'a.at' }]`,
    /"a.at"/,
  ],
  'a date with no format': [`const all: ColumnDescription<{ at: Date; n: 1 }>[] = [{ key: 'at' }]`, /"at"/],
  'a field that one member of a union cannot render': [
    `const all: ColumnDescription<{ id: 1; to: string } | { id: 2; to: Date }>[] = [{ key: 'to' }]`,
    /"to"/,
  ],
  'a format that reads a missing field': [
    `const all: Columns = [{ key: 'x', format: (row) => row.weight }]`,
    /'weight' does not exist on type 'Shipment'/,
  ],
  "another row type's columns": [
    `declare const others: ColumnDescription<{ id: number; name: string }>[]
    ;<Table data={shipments} columns={others} />`,
    /'"name"' is not assignable to type 'PlainKey<Shipment>'/,
  ],
  'an attribute that a row does not have': [
    `<Table data={shipments} columns={columns} trAttributes={{ href: '/' }} />`,
    /'href' does not exist/,
  ],
  'such an attribute from a function': [
    `<Table data={shipments} columns={columns} trAttributes={() => ({ href: '/' })} />`,
    /href/,
  ],
  'such an attribute from a function, beside a real one': [
    `<Table data={shipments} columns={columns} trAttributes={(row) => ({ title: row.dueDate, href: '/' })} />`,
    /href/,
  ],
  'a misspelt option of an inline column': [
    `<Table data={shipments} columns={[{ key: 'id', titel: 'No.' }]} />`,
    /titel/,
  ],
  'rows with neither id nor rowKey': [
    `<Table data={[{ name: 'Ada' }]} />`,
    /'rowKey' is missing.*RowsWithoutIdNeedRowKey/,
  ],
  'a rowKey of undefined for such rows': [
    `<Table data={[{ name: 'Ada' }]} rowKey={undefined} />`,
    /undefined/,
  ],
  'unrenderable rows with no columns': [
    `<Table data={shipments} />`,
    /'columns' is missing.*UnrenderableFieldsNeedColumns/,
  ],
  'a sort key that is no field': [
    `<Table data={shipments} columns={columns} sort={{ key: 'weight', direction: 'ascending' }} />`,
    /"weight"/,
  ],
  'a sort key whose column is not sortable': [
    `<Table data={shipments} columns={[{ key: 'id' }, { key: 'crates', sortable: true }]}
       defaultSort={{ key: 'id', direction: 'ascending' }} />`,
    /'"id"' is not assignable to type '"crates"'/,
  ],
  'such a sort key beside a formatted inline column': [
    `<Table data={shipments} columns={[{ key: 'city', sortable: true, format: (row) => row.depot.city }]}
       defaultSort={{ key: 'id', direction: 'ascending' }} />`,
    /'"id"' is not assignable to type '"city"'/,
  ],
  'a selection of the wrong kind of key': [
    `<Table data={shipments} columns={columns} selection={new Set(['1'])} />`,
    /'string' is not assignable to type 'number'/,
  ],
}

let errors: Record<string, string>

beforeAll(() => {
  const sources = [
    ...Object.entries(accepted),
    ...Object.entries(refused).map(([name, [source]]) => [name, source]),
  ]
  errors = compile(Object.fromEntries(sources.map(([name, source]) => [name, preamble + source])))
})

test.each(Object.keys(accepted))('the compiler accepts %s', (name) => {
  expect(errors[name]).toBe('')
})

test.each(Object.entries(refused))('the compiler refuses %s, and says why', (name, [, message]) => {
  expect(errors[name]).toMatch(message)
})
