import { setTimeout as pause } from 'node:timers/promises'
import { sql } from 'kysely'
import pg from 'pg'
import { expect, onTestFinished, test } from 'vitest'
import { createCompany } from '../../../test/company.ts'
import { createDatabase, postgresUrl } from '../../../test/database.ts'
import { scansOf } from '../../api/db/scans.ts'

async function setUp() {
  const { location, remove } = await createDatabase()
  onTestFinished(remove)
  const company = await createCompany({ location })
  return { location, company, kim: await company.addUser() }
}

test('scans see what was just written, more of them than there are connections, and survive a failed one', async () => {
  const { company, kim } = await setUp()
  await expect(sql`select * from nowhere`.execute(scansOf(company.services))).rejects.toThrow('nowhere')
  await company.addOrder({ customer: kim })
  const counts = await Promise.all(Array.from({ length: 12 }, () => kim.query('{ orders { totalCount } }')))
  expect(counts).toEqual(Array(12).fill({ orders: { totalCount: 1 } }))
})

test.runIf(postgresUrl)('a read that is stuck in the pipeline does not hold up later requests', async () => {
  const { location, kim } = await setUp()
  const other = new pg.Client(location)
  await other.connect()
  onTestFinished(() => other.end())
  await other.query('begin; lock table orders')
  await kim.query('{ me { name } }')

  const stuck = kim.refusal('{ order(id: 1) { id } }')
  await expect
    .poll(
      async () =>
        (await other.query("select from pg_locks where not granted and relation = 'orders'::regclass"))
          .rowCount,
      { timeout: 5000 },
    )
    .toBeGreaterThan(0)
  await pause(60)
  expect(await kim.query('{ me { name } }')).toEqual({ me: { name: kim.name } })

  await other.query('commit')
  // Had `me` waited behind it, it would have ended with a lock time-out.
  expect(await stuck).toMatchObject({ code: 'FORBIDDEN' })
})
