import { badInput } from './errors.ts'

/** What a cursor carries: a row's place in a sort, such as `[name, id]`. */
export type CursorValues = readonly (string | number | boolean | null)[]

export function encodeCursor(sort: string, values: CursorValues): string {
  // btoa takes Latin-1 only, and JSON can spell the rest in ASCII.
  const json = JSON.stringify([sort, ...values]).replace(
    /[\u0080-\uffff]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )
  return btoa(json).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')
}

function parse(cursor: string): unknown {
  try {
    return JSON.parse(atob(cursor.replaceAll('-', '+').replaceAll('_', '/')))
  } catch {
    return undefined
  }
}

function isValue(value: unknown): value is CursorValues[number] {
  return value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value)
}

/** The values in a cursor that a client sent in the argument `field`. */
export function decodeCursor(
  field: string,
  cursor: string,
  sort: string,
  isValid: (values: CursorValues) => boolean,
): CursorValues {
  const parsed = parse(cursor)
  if (Array.isArray(parsed) && parsed.length > 1 && parsed.every(isValue)) {
    const [itsSort, ...values] = parsed
    if (itsSort !== sort) throw badInput(field, `The cursor in "${field}" belongs to another sort order.`)
    if (isValid(values)) return values
  }
  throw badInput(field, `"${field}" is not a cursor from this list.`)
}
