// Both tables with sorting and selection over the same 1,000 rows by 8 columns, and a stopwatch for them.
import {
  createSortedRowModel,
  rowSelectionFeature,
  rowSortingFeature,
  tableFeatures,
  useTable,
} from '@tanstack/react-table'
import { useState } from 'react'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import { Table } from '../../src/table/index.ts'

const keys = [...'abcdefgh']
const data = Array.from({ length: 1000 }, (_, id) => ({
  id,
  ...Object.fromEntries(keys.map((key) => [key, `${key} ${id}`])),
}))

let formatted = 0
const cell = (value) => {
  formatted++
  return value
}

const ourColumns = keys.map((key) => ({ key, sortable: true, format: (row) => cell(row[key]) }))

const Ours = () => {
  const [selection, setSelection] = useState(new Set())
  return <Table data={data} columns={ourColumns} selection={selection} onSelectionChange={setSelection} />
}

const features = tableFeatures({
  rowSelectionFeature,
  rowSortingFeature,
  sortedRowModel: createSortedRowModel(),
})
const columns = keys.map((key) => ({ accessorKey: key, header: key }))
const getRowId = (row) => String(row.id)

// Values are read directly, which is quicker than its FlexRender.
const TanStack = () => {
  const table = useTable({ features, columns, data, getRowId })
  return (
    <table>
      <thead>
        <tr>
          <th />
          {table.getFlatHeaders().map((header) => (
            <th key={header.id}>
              <button type="button" onClick={header.column.getToggleSortingHandler()}>
                {header.id}
              </button>
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {table.getRowModel().rows.map((row) => (
          <tr key={row.id}>
            <td>
              <input
                type="checkbox"
                aria-label="Select row"
                checked={row.getIsSelected()}
                onChange={row.getToggleSelectedHandler()}
              />
            </td>
            {row.getAllCells().map((one) => (
              <td key={one.id}>{cell(one.getValue())}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  )
}

const time = (work) => {
  const start = performance.now()
  flushSync(work)
  return performance.now() - start
}

/** Mounts a table, ticks ten rows one by one, and takes it down again. Layout and paint are left out. */
window.exercise = (name) => {
  const Component = name === 'ours' ? Ours : TanStack
  const container = document.body.appendChild(document.createElement('div'))
  const root = createRoot(container)
  const render = time(() => root.render(<Component />))
  const boxes = [...container.querySelectorAll('tbody input')].slice(500, 510)
  formatted = 0
  const tick = boxes.reduce((total, box) => total + time(() => box.click()), 0) / boxes.length
  const result = {
    render,
    tick,
    rowsPerTick: formatted / boxes.length / keys.length,
    content: `${container.querySelector('tbody').textContent} ${container.querySelectorAll('tbody :checked').length}`,
  }
  root.unmount()
  container.remove()
  return result
}
