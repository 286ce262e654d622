import Database from 'better-sqlite3'
import { expect, onTestFinished, test } from 'vitest'
import { createCompany } from '../../../test/company.ts'
import { createDatabase } from '../../../test/database.ts'
import { MINUTE } from '../../api/values/time.ts'
import { closeStore, openStore, writerFor } from './open-store.ts'

async function setUp() {
  const { location, remove } = await createDatabase('sqlite')
  onTestFinished(remove)
  const statements: string[] = []
  const store = await openStore(location, ({ query }) => void statements.push(query.sql))
  onTestFinished(() => closeStore(store))
  const writer = await writerFor(store, location)
  onTestFinished(() => writer?.destroy())
  const company = await createCompany({
    location,
    now: '2026-03-01T09:00:00Z',
    services: { ...store, writer },
  })
  const admin = await company.addUser({ roles: ['admin'] })
  async function lastUse() {
    const { apiTokens } = await admin.query('{ apiTokens { edges { node { lastUsedAt } } } }')
    return apiTokens.edges[0].node.lastUsedAt
  }
  return { company, location, statements, token: await company.tokenFor(admin), lastUse }
}

test('during a long change on SQLite a token is checked from memory, and its use is noted afterwards', async () => {
  const { company, statements, token, lastUse } = await setUp()
  async function statementsOfACheck() {
    statements.length = 0
    expect(await token.query('{ permissionCheck(permissions: [view_users]) { granted } }')).toEqual({
      permissionCheck: [{ granted: true }],
    })
    return statements.length
  }
  await expect.poll(statementsOfACheck).toBe(1)

  await company.change(async () => {
    company.advance(2 * MINUTE)
    expect(await statementsOfACheck()).toBe(1)
  })
  await expect.poll(lastUse).toBe('2026-03-01T09:02:00.000Z')
})

test('a token that is used only while another process holds the lock has its last use noted afterwards', async () => {
  const { company, location, token, lastUse } = await setUp()
  const other = new Database(location).exec('begin immediate')
  await token.query('{ me { id } }')
  company.advance(5 * MINUTE)
  await token.query('{ me { id } }')
  expect(await lastUse()).toBeNull()
  other.close()
  await expect.poll(lastUse).toBe('2026-03-01T09:05:00.000Z')
})
