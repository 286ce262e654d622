const MAX_ID = 2 ** 31 - 1

/** The row id that a client's id stands for. One that no row can have becomes 0, so it is simply not found. */
export function rowId(id: string): number {
  return /^[1-9]\d{0,9}$/.test(id) && Number(id) <= MAX_ID ? Number(id) : 0
}

export function isRowId(value: unknown): value is number {
  return typeof value === 'number' && Number.isInteger(value) && value > 0 && value <= MAX_ID
}
