import { quoted } from '../../../values/refusal.ts'
import { isStorable } from '../../../values/text.ts'
import { fromCell } from '../cell-text.ts'
import { fieldsOf, type Layout } from '../layouts.ts'
import { counted, FILE_LIMITS, tooLarge } from '../limits.ts'
import { findHeader, HEADER_SEARCH, isFilled, mapColumns, textOf } from '../read/header.ts'
import { type Cell, type Line, type Table, Unreadable } from '../read/table.ts'
import type { ImportOptions } from '../report.ts'
import { createBuckets } from './buckets.ts'
import type { Entry, Findings } from './findings.ts'

/** A line's number, then a cell for each field. Shorter than an entry, which repeats the fields' names. */
type Packed = [line: number, ...cells: (Cell | null)[]]

/** The entries about one user or one order. */
export type Group<Field extends string> = [Entry<Field>, ...Entry<Field>[]]

export interface Staged<Field extends string> {
  lineCount: number
  /** A few hundred records at a time. Can be read once. */
  batches(): Generator<Group<Field>[]>
}

interface Staging<Field extends string> {
  layout: Layout<Field>
  options: ImportOptions
  findings: Findings<Field>
  /** Is shown every entry, for what only the whole column can tell. */
  observe(entry: Entry<Field>): void
}

/** The table's filled lines, with enough in the first batch to find the header. */
async function* filledLines(table: Table): AsyncGenerator<Line[]> {
  let head: Line[] | null = []
  for await (const lines of table.lines) {
    if ((lines.at(-1)?.number ?? 0) > FILE_LIMITS.lines) {
      throw tooLarge(`The file has more than ${counted(FILE_LIMITS.lines)} lines. Split it into several.`)
    }
    const filled: Line[] = (head ?? []).concat(lines.filter(isFilled))
    head = head && filled.length < HEADER_SEARCH ? filled : null
    if (!head) yield filled
  }
  if (head) yield head
}

/** Reads the whole table, without the database. Null when its columns are not good enough to go on. */
export async function stage<Field extends string>(
  table: Table,
  staging: Staging<Field>,
): Promise<Staged<Field> | null> {
  const { layout, findings, observe } = staging
  const fields = fieldsOf(layout)
  const keyAt = 1 + fields.indexOf(layout.key.field)
  // A line with no key is a record of its own, so that each gets its own problem.
  const buckets = createBuckets<Packed>(
    (packed) => layout.key.of(String(packed[keyAt] ?? '')) || `\0${packed[0]}`,
  )
  let header: Line | undefined
  let indexes: number[] = []
  let lineCount = 0

  function entryOf(packed: Packed): Entry<Field> {
    const entry: Record<string, Cell> = { line: packed[0] }
    fields.forEach((field, index) => {
      const cell = packed[index + 1]
      if (cell !== null && cell !== undefined) entry[field] = cell
    })
    // It has `line` and some of the fields, which is what an entry is.
    return entry as Entry<Field>
  }

  for await (const lines of filledLines(table)) {
    if (!header) {
      header = findHeader(staging, lines)?.line
      if (!header) throw new Unreadable('The file is empty.')
      if (!takeHeader(staging, header, lines)) return null
      indexes = fields.map(
        (field) => (findings.report.columns.find((one) => one.field === field)?.position ?? 0) - 1,
      )
    }
    for (const { number, cells } of lines) {
      if (number <= header.number || repeats(header, cells)) continue
      const packed: Packed = [number, ...indexes.map((index) => tidied(cells[index]))]
      const fault = faultOf(cells, header, packed)
      if (fault) findings.problem({ line: number }, null, fault)
      else {
        observe(entryOf(packed))
        buckets.put(packed)
        lineCount++
      }
    }
  }
  return {
    lineCount,
    *batches(): Generator<Group<Field>[]> {
      // No group in a bucket is empty.
      for (const groups of buckets.take()) yield groups.map((group) => group.map(entryOf) as Group<Field>)
    },
  }
}

function takeHeader<Field extends string>(staging: Staging<Field>, header: Line, lines: Line[]): boolean {
  const { findings } = staging
  const above = lines.indexOf(header)
  const { columns, faults, offers } = mapColumns(
    staging,
    header,
    lines.slice(above + 1, above + HEADER_SEARCH),
  )
  findings.report.columns = columns.filter(
    ({ heading, field, examples }) => heading || field || examples.length > 0,
  )
  if (above > 0)
    findings.note(`The headings are on line ${header.number}. What stands above them is left out.`)
  for (const { field, heading } of offers) {
    findings.note(
      `The column ${quoted(heading)} is left out. If it holds ${field}, choose it for that field or head it "${field}".`,
    )
  }
  for (const fault of faults) findings.problem({ line: header.number }, null, fault)
  return faults.length === 0
}

/** Files that were pasted together, and printed reports, have their header more than once. */
function repeats(header: Line, cells: Line['cells']): boolean {
  return header.cells.every((heading, index) => textOf(heading) === textOf(cells[index]))
}

function tidied(cell: Cell | undefined): Cell | null {
  return typeof cell === 'string' ? fromCell(cell) : (cell ?? null)
}

function faultOf(cells: Line['cells'], header: Line, packed: Packed): string | null {
  if (cells.length > header.cells.length && cells.slice(header.cells.length).some((cell) => textOf(cell))) {
    return `This line has ${cells.length} cells, and the header has ${header.cells.length}. Put quotes around a value that contains the separator.`
  }
  const broken = packed.some((cell) => typeof cell === 'string' && !isStorable(cell))
  return broken ? 'This line has a character that cannot be stored.' : null
}
