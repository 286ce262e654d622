import { isObject } from '../../../values/json.ts'
import { batches } from '../../../values/lists.ts'
import { toCell } from '../cell-text.ts'
import { findHeader } from './header.ts'
import { type Cell, LINES_PER_BATCH, type Line, type Reading, type Table, Unreadable } from './table.ts'

const MOST_KEYS = 200

type Numbered = [line: number, record: unknown]

function cellOf(value: unknown): Cell {
  if (typeof value === 'number') return value
  const textOf = (part: unknown): string =>
    part && typeof part === 'object' ? JSON.stringify(part) : String(part ?? '')
  // JSON's text is exact, so it is marked as an export marks it.
  return toCell([value].flat().map(textOf).join('|'))
}

/** What stands one level down gets a heading such as "profile.email". */
function entriesOf(record: Record<string, unknown>): [heading: string, value: unknown][] {
  return Object.entries(record).flatMap(([key, value]): [string, unknown][] =>
    isObject(value)
      ? Object.entries(value).map(([inner, part]) => [`${key}.${inner}`, part])
      : [[key, value]],
  )
}

function parse(text: string, line: number | null = null): unknown {
  try {
    return JSON.parse(text)
  } catch (error) {
    throw new Unreadable(`This is not valid JSON: ${error instanceof Error ? error.message : error}.`, line)
  }
}

/** Of the lists in an object, such as a realm's users and its roles, the one with the most of our headings. */
function listIn(whole: Record<string, unknown>, reading: Reading): unknown[] {
  const known = (record: unknown): number => {
    const cells = isObject(record) ? entriesOf(record).map(([heading]) => heading.replace(/.*\./, '')) : []
    return findHeader(reading, [{ number: 1, cells }])?.known ?? 0
  }
  const lists = [[whole], ...Object.values(whole).filter((value) => Array.isArray(value))]
  const score = (list: unknown[]): number => Math.max(0, ...list.slice(0, 20).map(known))
  return lists.sort((a, b) => score(b) - score(a) || b.length - a.length)[0] ?? []
}

/** In a list, lines are counted as an export has them: the first object is on line 2. */
function recordsIn(text: string, reading: Reading): Numbered[] {
  if (/^\s*\{.*\}[ \t]*[\r\n]\s*\{/.test(text))
    return text
      .split(/\r\n?|\n/)
      .flatMap((line, at): Numbered[] => (line.trim() ? [[at + 1, parse(line, at + 1)]] : []))
  const whole = parse(text)
  return (isObject(whole) ? listIn(whole, reading) : [whole].flat()).map((record, at) => [at + 2, record])
}

/** A list of objects, an object that holds one, or an object on each line. */
export function readJson(text: string, reading: Reading): Table {
  const records = recordsIn(text, reading)
  const headings = new Set(records.length === 0 ? reading.layout.required : [])
  for (const [line, record] of records) {
    if (!isObject(record)) throw new Unreadable('Each entry must be an object.', line)
    for (const [heading] of entriesOf(record)) headings.add(heading)
    if (headings.size > MOST_KEYS)
      throw new Unreadable(`The entries have more than ${MOST_KEYS} different keys.`, line)
  }

  function* lines(): Generator<Line> {
    yield { number: (records[0]?.[0] ?? 2) - 1, cells: [...headings] }
    for (const [number, record] of records) {
      const values = new Map(isObject(record) ? entriesOf(record) : [])
      yield {
        number,
        cells: [...headings].map((key) => (values.has(key) ? cellOf(values.get(key)) : undefined)),
      }
    }
  }
  return { lines: batches(lines(), LINES_PER_BATCH) }
}
