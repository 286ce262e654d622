import type { Row } from '../../db/tables.ts'

export const TOKEN_COLUMNS = [
  'id',
  'user_id',
  'label',
  'scope',
  'created_at',
  'expires_at',
  'last_used_at',
] as const

export type TokenRow = Pick<Row<'credentials'>, (typeof TOKEN_COLUMNS)[number]>

export function scopeOf({ scope }: TokenRow): string[] | null {
  return scope === null ? null : JSON.parse(scope)
}
