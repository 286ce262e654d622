import { render, screen } from '@testing-library/react'
import userEvent from '@testing-library/user-event'
import { expect, test, vi } from 'vitest'
import { Table } from './index.ts'

const data = [
  { id: 1, crates: 4, depot: { city: 'Oslo' } },
  { id: 2, crates: 1, depot: null },
  { id: 3, crates: 3, depot: { city: 'Bergen' } },
  { id: 4, crates: 2, depot: { city: 'Moss' } },
]

const cells = (part = 'tbody') => [...document.querySelectorAll(`${part} td`)].map((cell) => cell.textContent)

test('className, id, style and data attributes reach the table', () => {
  render(<Table data={[]} className="a" tableClassName="b" id="c" style={{ width: 9 }} data-kind="d" />)
  const { className, id, style, dataset } = screen.getByRole('table')
  expect([className, id, style.width, dataset.kind]).toEqual(['b a', 'c', '9px', 'd'])
})

test('data may be missing while it loads', () => {
  render(<Table data={undefined} columns={[{ key: 'id', footer: 'Total' }]} loadingContent="One moment" />)
  expect(cells('table')).toEqual(['One moment'])
})

test('a dotted key shows and sorts by a nested field, and is empty where the path breaks off', async () => {
  render(<Table data={data} columns={[{ key: 'depot.city', sortable: true }]} />)
  await userEvent.click(screen.getByRole('button', { name: 'Depot City' }))
  expect(cells()).toEqual(['Bergen', 'Moss', 'Oslo', ''])
})

test('a field whose own name has a dot in it is not a path', () => {
  render(<Table data={[{ id: 1, 'a.b': 'own', a: { b: 'nested' } }]} columns={[{ key: 'a.b' }]} />)
  expect(cells()).toEqual(['own'])
})

test("the footer has each column's total, and a row across them all", () => {
  const total = (rows) => rows.reduce((sum, row) => sum + row.crates, 0)
  render(
    <Table
      data={data}
      defaultSelection={new Set()}
      footer="As of today"
      columns={[
        { key: 'id', footer: 'Total' },
        { key: 'crates', footer: total },
      ]}
    />,
  )
  expect(cells('tfoot')).toEqual(['', 'Total', '10', 'As of today'])
  expect(screen.getByRole('cell', { name: 'As of today' })).toHaveAttribute('colspan', '3')
})

test('shift-click ticks or clears a range as it is shown, and passes over rows that cannot be ticked', async () => {
  const user = userEvent.setup()
  const changed = vi.fn()
  render(
    <Table
      data={data}
      columns={[{ key: 'crates', sortable: true }]}
      defaultSort={{ key: 'crates', direction: 'ascending' }}
      canSelect={(row) => row.id !== 4}
      onSelectionChange={changed}
    />,
  )
  const box = (id: number) => screen.getByRole('checkbox', { name: `Select ${id}` })

  await user.click(box(1))
  await user.keyboard('{Shift>}')
  await user.click(box(2))
  expect(changed).toHaveBeenLastCalledWith(new Set([1, 2, 3]))

  await user.click(box(3))
  expect(changed).toHaveBeenLastCalledWith(new Set([1]))
})

test('sorting by objects or elements with no sortValue tells the developer, once', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  render(
    <Table
      data={data}
      columns={[{ key: 'depot', sortable: true, format: (row) => <b>{row.depot?.city}</b> }]}
    />,
  )
  await userEvent.dblClick(screen.getByRole('button'))
  expect(warn.mock.calls).toEqual([['The column "depot" needs a sortValue to sort by.']])
})

test("Apollo's __typename gets no column", () => {
  render(<Table data={[{ __typename: 'Depot', id: 1 }]} />)
  expect(screen.getAllByRole('columnheader').map((heading) => heading.textContent)).toEqual(['Id'])
})
