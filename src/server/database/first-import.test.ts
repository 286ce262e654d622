import pg from 'pg'
import { describe, expect, onTestFinished, test } from 'vitest'
import { openCompany } from '../../../test/company.ts'
import { createDatabase, postgresUrl } from '../../../test/database.ts'
import { filesOf } from '../../../test/files.ts'

/** Tables are rightly read whole while they are small, which takes up to half of this. */
const MOST_ROWS_READ = 5_000_000

const FILES = {
  users: {
    table: 'users',
    lines: 4000,
    heading: 'email,name,roles',
    line: (n: number) => `p${n}@example.com,Name ${n},auditor`,
  },
  // Twenty lines an order, so that the orders come a few at a time.
  orders: {
    table: 'order_items',
    lines: 32_000,
    heading:
      'order_number,customer_email,placed_at,currency,payment_method,product,category,quantity,unit_price',
    line: (n: number) =>
      `A-${Math.floor(n / 20)},ada@example.com,2026-01-05,USD,Invoice,Part ${n},Parts,1,2.50`,
  },
}

describe.runIf(postgresUrl)("a new company's first import", () => {
  test.each(['users', 'orders'] as const)('of %s does not read whole tables for each line', async (kind) => {
    const { table, lines, heading, line } = FILES[kind]
    const { location, remove } = await createDatabase()
    onTestFinished(remove)
    const company = await openCompany({ location })
    const files = filesOf(await company.addUser({ email: 'ada@example.com', roles: ['admin'] }))
    const file = [heading, ...Array.from({ length: lines }, (_, n) => line(n))].join('\n')
    await files.load(kind, file).finally(company.close)

    const observer = new pg.Client(location)
    await observer.connect()
    onTestFinished(() => observer.end())
    const total = async (column: string, where = 'true') =>
      (await observer.query(`select sum(${column})::int from pg_stat_user_tables where ${where}`)).rows[0].sum
    // A connection reports its counts as it closes.
    await expect
      .poll(() => total('n_tup_ins', `relname = '${table}'`), { timeout: 10_000 })
      .toBeGreaterThanOrEqual(lines)
    expect(await total('seq_tup_read')).toBeLessThan(MOST_ROWS_READ)
  })
})
