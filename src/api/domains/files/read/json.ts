import { batches } from '../../../values/lists.ts'
import { toCell } from '../cell-text.ts'
import { type Cell, LINES_PER_BATCH, type Line, type Reading, type Table, Unreadable } from './table.ts'

const MOST_KEYS = 200

function cellOf(value: unknown): Cell | undefined {
  if (value === undefined || typeof value === 'number') return value
  // JSON's text is exact, so it is marked as an export marks it.
  return toCell(Array.isArray(value) ? value.join('|') : String(value ?? ''))
}

/** An array of flat objects, as an export writes it. Lines are counted as there: the first object is on line 2. */
export function readJson(text: string, { layout }: Reading): Table {
  let records: unknown[]
  try {
    records = JSON.parse(text)
  } catch (error) {
    throw new Unreadable(`This is not valid JSON: ${error instanceof Error ? error.message : error}.`)
  }
  const keys = new Set(records.length === 0 ? Object.keys(layout.required) : [])
  const objects = records.map((record, index) => {
    const entries =
      typeof record === 'object' && record !== null && !Array.isArray(record) ? Object.entries(record) : null
    if (
      !entries ||
      entries.some(([, value]) => [value].flat().some((part) => part && typeof part === 'object'))
    ) {
      throw new Unreadable('Each entry must be an object whose values are text or numbers.', index + 2)
    }
    for (const [key] of entries) keys.add(key)
    if (keys.size > MOST_KEYS)
      throw new Unreadable(`The entries have more than ${MOST_KEYS} different keys.`, index + 2)
    return record as Record<string, unknown> // Checked just above.
  })

  function* lines(): Generator<Line> {
    yield { number: 1, cells: [...keys] }
    for (const [index, object] of objects.entries()) {
      yield {
        number: index + 2,
        cells: [...keys].map((key) => cellOf(Object.hasOwn(object, key) ? object[key] : undefined)),
      }
    }
  }
  return { lines: batches(lines(), LINES_PER_BATCH) }
}
