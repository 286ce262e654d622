import type { ReactElement } from 'react'
import { type ColumnDescription, headingFrom } from './columns.ts'
import type { Sort } from './sort.ts'

interface HeadingProps<Row> {
  column: ColumnDescription<Row>
  sort: Sort | null
  onSort: (sort: Sort) => void
}

const opposite = { ascending: 'descending', descending: 'ascending' } as const

export function Heading<Row>({ column, sort, onSort }: HeadingProps<Row>): ReactElement {
  const { key, sortable, title = headingFrom(key), firstDirection = 'ascending' } = column
  const direction = sortable && sort?.key === key ? sort.direction : undefined
  const hiddenTitle = title === '' || title === null ? headingFrom(key) : undefined
  return (
    <th scope="col" className={column.thClassName} aria-sort={direction} aria-label={hiddenTitle}>
      {sortable ? (
        <button
          type="button"
          aria-label={hiddenTitle}
          onClick={() => onSort({ key, direction: direction ? opposite[direction] : firstDirection })}
        >
          {title}
        </button>
      ) : (
        title
      )}
    </th>
  )
}
