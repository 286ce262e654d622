import { expressionBuilder, sql } from 'kysely'
import type { Span } from '../values/time.ts'
import type { Condition } from './dialect.ts'

/** True for no conditions. */
export function allOf(conditions: Condition[]): Condition {
  return expressionBuilder().and(conditions)
}

/** False for no conditions. */
export function anyOf(conditions: Condition[]): Condition {
  return expressionBuilder().or(conditions)
}

export function within(column: string, { start, end }: Span): Condition {
  return sql`(${sql.ref(column)} >= ${start} and ${sql.ref(column)} < ${end})`
}
