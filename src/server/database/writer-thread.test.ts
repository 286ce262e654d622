import { expect, onTestFinished, test } from 'vitest'
import { createCompany } from '../../../test/company.ts'
import { createDatabase } from '../../../test/database.ts'
import { MINUTE } from '../../api/values/time.ts'
import { closeStore, openStore, writerFor } from './open-store.ts'

test('during a long change on SQLite a token is checked from memory, and its use is noted afterwards', async () => {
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
  const token = await company.tokenFor(admin)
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
  await statementsOfACheck()
  expect((await admin.query('{ apiTokens { edges { node { lastUsedAt } } } }')).apiTokens.edges).toEqual([
    { node: { lastUsedAt: '2026-03-01T09:02:00.000Z' } },
  ])
})
