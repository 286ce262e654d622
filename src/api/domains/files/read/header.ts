import { badInput, quoted } from '../../../values/refusal.ts'
import { fromCell } from '../cell-text.ts'
import { bare, plain } from '../headings.ts'
import type { Column } from '../report.ts'
import type { Cell, Line, Reading } from './table.ts'

/** The header is among this many lines, not counting empty ones. */
export const HEADER_SEARCH = 50
const EXAMPLES = 3

type Hints = Pick<Reading, 'layout' | 'options'>

export function textOf(cell: Cell | undefined): string {
  return typeof cell === 'string' ? fromCell(cell) : String(cell ?? '')
}

export function isFilled({ cells }: Line): boolean {
  return cells.some((cell) => textOf(cell) !== '')
}

/** How surely a heading means a field: 2 by its name, 1 by another spelling, 0 not at all. */
function likeness({ layout }: Hints, field: string, heading: string): number {
  if (plain(heading) === plain(field)) return 2
  const spelling = bare(heading)
  return spelling === plain(field) || layout.fields[field]?.aliases.split(' ').includes(spelling) ? 1 : 0
}

/** Those that are read as a field unasked, and those that may hold it and are left out. */
function columnsFor(hints: Hints, field: string, free: Column[]): { taken: Column[]; offered: Column[] } {
  const { onlyAsNamed, fallback, notOf } = hints.layout.fields[field] ?? {}
  // Under our own heading, as an export writes it, the values are whatever someone stored.
  const holdsOther = ({ heading, examples }: Column): boolean =>
    heading !== field && examples.length > 0 && examples.every((value) => notOf?.test(value))
  const alike = (degree: number): Column[] =>
    free.filter((column) => likeness(hints, field, column.heading) === degree && !holdsOther(column))
  const byName = alike(2)
  const named = byName.length > 0 ? byName : alike(1)
  if (onlyAsNamed) {
    const taken = named.filter(({ heading }) => heading === field)
    return { taken, offered: taken.length > 0 ? [] : named.slice(0, 1) }
  }
  const spare = free.filter(({ heading }) => fallback?.headings.includes(bare(heading)))
  const taken =
    named.length > 0
      ? named
      : spare.filter(({ examples }) => examples.every((value) => fallback?.fits(value)))
  return { taken, offered: spare.filter((column) => !taken.includes(column)) }
}

/** The line that names the most fields; among equals, the first of the fullest. */
export function findHeader(
  hints: Hints,
  lines: readonly Line[],
): { line: Line; known: number; filled: number } | undefined {
  const chosen = Object.values(hints.options.columns ?? {})
    .filter((name) => !/^(#\d+)?$/.test(name))
    .map(plain)
  const spellings = new Set([
    ...chosen,
    ...Object.entries(hints.layout.fields).flatMap(([name, { aliases }]) => [
      plain(name),
      ...aliases.split(' '),
    ]),
  ])
  return lines
    .filter(isFilled)
    .slice(0, HEADER_SEARCH)
    .map((line) => {
      const headings = line.cells.map(textOf).filter(Boolean)
      const known = new Set(
        headings.flatMap(
          (heading) => [plain(heading), bare(heading)].find((one) => spellings.has(one)) ?? [],
        ),
      ).size
      return { line, known, filled: headings.length }
    })
    .sort((a, b) => b.known - a.known || b.filled - a.filled)[0]
}

/** Which field each column holds, and why that is not good enough to go on, if it is not. */
export function mapColumns(
  hints: Hints,
  header: Line,
  below: readonly Line[],
): { columns: Column[]; faults: string[]; offers: { field: string; heading: string }[] } {
  const { layout, options } = hints
  const columns: Column[] = header.cells.map((cell, index) => ({
    heading: textOf(cell),
    position: index + 1,
    field: null,
    examples: [...new Set(below.map(({ cells }) => textOf(cells[index]).slice(0, 80)))]
      .filter(Boolean)
      .slice(0, EXAMPLES),
  }))
  const faults: string[] = []
  const offers: { field: string; heading: string }[] = []
  const chosen = new Map(Object.entries(options.columns ?? {}))
  const undecided = new Set<string>()

  function assign(field: string, candidates: Column[]): void {
    const [column, rival] = candidates
    if (column && !rival) column.field = field
    if (!column || !rival) return
    undecided.add(field)
    const names = candidates.map(({ heading, position }) => `${quoted(heading)} (#${position})`)
    faults.push(`More than one column could be ${field}: ${names.join(', ')}. Choose one.`)
  }

  for (const [field, name] of chosen) {
    if (!Object.hasOwn(layout.fields, field)) {
      throw badInput(
        'columns',
        `There is no field ${quoted(field)}. The fields are ${Object.keys(layout.fields).join(', ')}.`,
      )
    }
    if (name === '') continue
    const named = columns.filter(({ heading, position }) =>
      /^#\d+$/.test(name) ? name === `#${position}` : plain(heading) === plain(name),
    )
    if (named.length === 0) faults.push(`There is no column ${quoted(name)} to read ${field} from.`)
    else if (named[0]?.field)
      faults.push(`The column ${quoted(name)} cannot be both ${named[0].field} and ${field}.`)
    else assign(field, named)
  }
  for (const field of Object.keys(layout.fields).filter((name) => !chosen.has(name))) {
    const { taken, offered } = columnsFor(
      hints,
      field,
      columns.filter((column) => !column.field),
    )
    assign(field, taken)
    offers.push(...offered.map(({ heading }) => ({ field, heading })))
  }

  const has = (field: string): boolean =>
    undecided.has(field) || columns.some((column) => column.field === field)
  for (const [field, standIns = []] of Object.entries(layout.required)) {
    if (has(field) || (standIns.length > 0 && standIns.every(has))) continue
    faults.push(`No column holds ${field}${standIns.length > 0 ? ` (or ${standIns.join(' and ')})` : ''}.`)
  }
  return { columns, faults, offers }
}
