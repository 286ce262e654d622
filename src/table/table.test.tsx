import { render, screen, within } from '@testing-library/react'
import userEvent from '@testing-library/user-event'
import { StrictMode, useState } from 'react'
import { describe, expect, test, vi } from 'vitest'
import { Table } from './index.ts'

const people = [
  { id: 1, name: 'Zoë', crates: 10 },
  { id: 2, name: 'Émile', crates: 0 },
  { id: 3, name: 'adam', crates: 2 },
]
const columns = [
  { key: 'name', sortable: true },
  { key: 'crates', sortable: true, firstDirection: 'descending' },
]

const headings = () => screen.getAllByRole('columnheader').map((heading) => heading.textContent)
const rows = () => screen.getAllByRole('row').slice(1)
const cells = (column = 0) => rows().map((row) => within(row).getAllByRole('cell')[column].textContent)
const checkbox = (name) => screen.getByRole('checkbox', { name })
const sortBy = (name) => userEvent.click(screen.getByRole('button', { name }))

describe('showing rows', () => {
  test('without columns, every key of any row gets one, with a heading in words', () => {
    render(
      <Table
        data={[
          { id: 1, dueDate: '', userID: '' },
          { id: 2, first_name: '', HTMLPage: '', étatCivil: '' },
        ]}
      />,
    )
    expect(headings()).toEqual(['Id', 'Due Date', 'User ID', 'First Name', 'HTML Page', 'État Civil'])
  })

  test('0 and false show, null is empty, and markup stays text', () => {
    render(<Table data={[0, false, null, undefined, 7n, '<b>'].map((value, id) => ({ value, id }))} />)
    expect(cells()).toEqual(['0', 'false', '', '', '7', '<b>'])
  })

  test('two columns can show parts of one field', () => {
    const parts = [0, 1].map((index) => ({ key: 'name', format: (row) => row.name[index] }))
    render(<Table data={people.slice(0, 1)} columns={parts} />)
    expect([cells(0), cells(1)]).toEqual([['Z'], ['o']])
  })

  test('the caption, class names and row attributes reach their elements', () => {
    render(
      <Table
        data={people}
        columns={[{ key: 'name', thClassName: 'head', tdClassName: (row) => `cell-${row.id}` }]}
        caption="Crew"
        tableClassName="wide"
        trClassName={(row) => (row.crates === 0 ? 'empty' : undefined)}
        trAttributes={(row) => ({ title: row.name, className: 'row' })}
      />,
    )
    expect(screen.getByRole('table', { name: 'Crew' })).toHaveClass('wide')
    expect(screen.getByRole('columnheader')).toHaveClass('head')
    expect(screen.getByRole('cell', { name: 'Zoë' })).toHaveClass('cell-1')
    expect(rows().map((row) => [row.className, row.title])).toEqual([
      ['row', 'Zoë'],
      ['empty row', 'Émile'],
      ['row', 'adam'],
    ])
  })

  test('loading content gives way to empty content or rows, and rows stay while more load', () => {
    const props = { columns, loadingContent: 'Loading', emptyContent: 'Nobody' }
    const { rerender } = render(<Table {...props} data={[]} loading />)
    expect(screen.getByRole('cell', { name: 'Loading' })).toHaveAttribute('colspan', '2')
    rerender(<Table {...props} data={[]} />)
    expect(cells()).toEqual(['Nobody'])
    expect(screen.getByRole('table')).not.toHaveAttribute('aria-busy')
    rerender(<Table {...props} data={people} loading />)
    expect(cells()).toEqual(['Zoë', 'Émile', 'adam'])
    expect(screen.getByRole('table')).toHaveAttribute('aria-busy', 'true')
  })
})

describe('sorting', () => {
  test('a heading sorts, then reverses, says so, and leaves the data alone', async () => {
    render(<Table data={Object.freeze([...people])} columns={columns} />, { wrapper: StrictMode })
    await sortBy('Name')
    expect(cells()).toEqual(['adam', 'Émile', 'Zoë'])
    await sortBy('Name')
    expect(cells()).toEqual(['Zoë', 'Émile', 'adam'])
    await sortBy('Crates')
    expect(cells(1)).toEqual(['10', '2', '0'])
    expect(screen.getAllByRole('columnheader').map((it) => it.getAttribute('aria-sort'))).toEqual([
      null,
      'descending',
    ])
  })

  test.each([
    ['numbers', [-Infinity, -2, 0, 9, 10n, Infinity], [null, Number.NaN]],
    ['amounts written as text', ['-5.00', '-1.00', '1.25', '1.5', '10'], [undefined, '']],
    ['text with numbers in it', ['Bay 2', 'bay 9', 'Bay 10'], [null]],
    ['dates', [new Date(-1), new Date('2025-02-01'), new Date('2026-01-01')], [new Date('never'), null]],
    ['booleans', [false, true], [null]],
  ])('%s take their natural order, with missing values last both ways', async (_, ordered, missing) => {
    const data = [...missing, ...ordered.toReversed()].map((value, id) => ({ id, value }))
    render(
      <Table data={data} columns={[{ key: 'value', sortable: true, format: (row) => String(row.value) }]} />,
    )
    await sortBy('Value')
    expect(cells()).toEqual([...ordered, ...missing].map(String))
    await sortBy('Value')
    expect(cells()).toEqual([...ordered.toReversed(), ...missing].map(String))
  })

  test('the locale decides the alphabet', () => {
    const data = ['Örjan', 'Zara'].map((name) => ({ name, id: name }))
    const props = { data, columns, defaultSort: { key: 'name', direction: 'ascending' } }
    const { rerender } = render(<Table {...props} locale="sv" />)
    expect(cells()).toEqual(['Zara', 'Örjan'])
    rerender(<Table {...props} locale="de" />)
    expect(cells()).toEqual(['Örjan', 'Zara'])
  })

  test('a computed column sorts by its sortValue, or else by what it shows', async () => {
    const computed = [
      { key: 'double', sortable: true, format: (row) => row.crates * 2 },
      { key: 'length', sortable: true, format: () => <hr />, sortValue: (row) => row.name.length },
    ]
    render(<Table data={people} columns={computed} />)
    await sortBy('Double')
    expect(cells()).toEqual(['0', '4', '20'])
    await sortBy('Length')
    expect(cells()).toEqual(['20', '4', '0'])
  })

  test('a controlled sort changes only when its owner says so', async () => {
    const onSortChange = vi.fn()
    render(<Table data={people} columns={columns} sort={null} onSortChange={onSortChange} />)
    await sortBy('Name')
    expect(onSortChange.mock.calls).toEqual([[{ key: 'name', direction: 'ascending' }]])
    expect(cells()).toEqual(['Zoë', 'Émile', 'adam'])
  })

  test("presorted rows keep the server's order under the sort that is shown", () => {
    render(<Table data={people} columns={columns} presorted sort={{ key: 'name', direction: 'ascending' }} />)
    expect(cells()).toEqual(['Zoë', 'Émile', 'adam'])
    expect(screen.getByRole('columnheader', { name: 'Name' })).toHaveAttribute('aria-sort', 'ascending')
  })
})

describe('selection', () => {
  test('a tick stays with its row through sorting and paging', async () => {
    const onSelectionChange = vi.fn()
    const page = (data) => <Table data={data} columns={columns} onSelectionChange={onSelectionChange} />
    const { rerender } = render(page(people.slice(0, 2)))
    await userEvent.click(checkbox('Select Zoë'))
    await sortBy('Name')
    expect(within(rows()[1]).getByRole('checkbox', { name: 'Select Zoë' })).toBeChecked()
    rerender(page(people.slice(2)))
    expect(checkbox('Select all rows')).not.toBePartiallyChecked()
    await userEvent.click(checkbox('Select all rows'))
    expect(onSelectionChange).toHaveBeenLastCalledWith(new Set([1, 3]))
    await userEvent.click(checkbox('Select all rows'))
    expect(onSelectionChange).toHaveBeenLastCalledWith(new Set([1]))
    rerender(page(people.slice(0, 2)))
    expect(checkbox('Select Zoë')).toBeChecked()
    expect(checkbox('Select all rows')).toBePartiallyChecked()
  })

  test("the heading's checkbox passes over rows that cannot be selected", async () => {
    const onSelectionChange = vi.fn()
    render(
      <Table
        data={people}
        rowKey={(row) => row.name}
        canSelect={(row) => row.crates > 0}
        selectRowLabel={(row) => `Choisir ${row.name}`}
        selectAllLabel="Tout choisir"
        onSelectionChange={onSelectionChange}
      />,
    )
    await userEvent.click(checkbox('Tout choisir'))
    expect(onSelectionChange).toHaveBeenLastCalledWith(new Set(['Zoë', 'adam']))
    expect(checkbox('Tout choisir')).toBeChecked()
    expect(checkbox('Choisir Émile')).toBeDisabled()
  })

  test('a tick formats no cell again and is no click on the row, whose inline handler stays current', async () => {
    const format = vi.fn((row) => row.name)
    const opened = vi.fn()
    function Page() {
      const [selection, setSelection] = useState(new Set())
      return (
        <Table
          data={people}
          columns={[{ key: 'name', format }]}
          trAttributes={(row) => ({ onClick: () => opened(row.id, selection.size) })}
          selection={selection}
          onSelectionChange={(keys) => setSelection(keys)}
        />
      )
    }
    render(<Page />)
    await userEvent.click(checkbox('Select Zoë'))
    await userEvent.click(checkbox('Select adam'))
    await userEvent.click(screen.getByRole('cell', { name: 'Émile' }))
    expect(format).toHaveBeenCalledTimes(people.length)
    expect(opened.mock.calls).toEqual([[2, 2]])
  })

  test('a tick re-renders its own row alone', async () => {
    // React hands a checkbox its `name` again whenever it re-renders it, which an observer can see.
    render(<Table data={people} trClassName={() => 'row'} onSelectionChange={() => {}} />)
    const touched = new Set()
    const observer = new MutationObserver((records) => {
      for (const { target } of records) touched.add(target.closest('tr'))
    })
    observer.observe(rows()[0].parentElement, { subtree: true, attributes: true })
    await userEvent.click(checkbox('Select Émile'))
    expect([...touched]).toEqual([rows()[1]])
  })

  test('an inline format that reads new state is never stale', () => {
    const page = (unit) => (
      <Table data={people} columns={[{ key: 'crates', format: (row) => row.crates + unit }]} />
    )
    render(page('kg')).rerender(page('t'))
    expect(cells()).toEqual(['10t', '0t', '2t'])
  })
})
