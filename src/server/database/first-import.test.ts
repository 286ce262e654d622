import pg from 'pg'
import { describe, expect, onTestFinished, test } from 'vitest'
import type { Client } from '../../../test/client.ts'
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

/** Imports a file into a new company, lets `then` use it, and gives what PostgreSQL counted meanwhile. */
async function countsAfterImport(kind: keyof typeof FILES, then?: (admin: Client) => Promise<unknown>) {
  const { table, lines, heading, line } = FILES[kind]
  const { location, remove } = await createDatabase()
  onTestFinished(remove)
  const company = await openCompany({ location })
  try {
    const admin = await company.addUser({ email: 'ada@example.com', roles: ['admin'] })
    // A young log, for which the planner expects a few events at each instant.
    for (let n = 0; n < 30; n++) {
      await admin.query(`mutation { createTeam(input: { name: "Team ${n}" }) { id }
        createRole(input: { title: "Role ${n}", permissions: [view_orders] }) { id } }`)
    }
    await filesOf(admin).load(kind, [heading, ...Array.from({ length: lines }, (_, n) => line(n))].join('\n'))
    await then?.(admin)
  } finally {
    await company.close()
  }

  const observer = new pg.Client(location)
  await observer.connect()
  onTestFinished(() => observer.end())
  const numberOf = async (query: string) =>
    Number(Object.values((await observer.query(`select ${query}`)).rows[0])[0])
  // A connection reports its counts as it closes.
  const others =
    "count(*) from pg_stat_activity where datname = current_database() and pid <> pg_backend_pid() and backend_type = 'client backend'"
  await expect.poll(() => numberOf(others), { timeout: 10_000 }).toBe(0)
  await expect
    .poll(() => numberOf(`n_tup_ins from pg_stat_user_tables where relname = '${table}'`), {
      timeout: 10_000,
    })
    .toBeGreaterThanOrEqual(lines)
  return {
    rows: await numberOf('sum(seq_tup_read) from pg_stat_user_tables'),
    indexEntries: await numberOf('sum(idx_tup_read) from pg_stat_user_indexes'),
  }
}

describe.runIf(postgresUrl)("a new company's first import", () => {
  test.each(['users', 'orders'] as const)('of %s does not read whole tables for each line', async (kind) => {
    expect((await countsAfterImport(kind)).rows).toBeLessThan(MOST_ROWS_READ)
  })

  test('is folded in the log without reading the rest of it for each event', async () => {
    const { indexEntries } = await countsAfterImport('users', (admin) =>
      admin.query('{ auditEvents(filter: { onePerBatch: true }) { totalCount edges { node { id } } } }'),
    )
    expect(indexEntries).toBeLessThan(FILES.users.lines * 100)
  })
})
