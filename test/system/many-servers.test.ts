import { writeFileSync } from 'node:fs'
import pg from 'pg'
import { describe, expect, test } from 'vitest'
import { ask, roledesk } from '../built.ts'
import { CHANGE_ROLES, roleChange } from '../operations.ts'
import { ADMIN, dataOf, emptyDatabase, KINDS, plainUsers, seed, serve, watchAccess } from './company.ts'

const ADMINS = '{ users(filter: { roleIn: "admin" }) { edges { node { id } } } }'
const adminsOf = async (url: string, token: string): Promise<{ id: string }[]> =>
  (await dataOf(url, token, ADMINS)).users.edges.map((edge: { node: unknown }) => edge.node)

async function twoServers(kind: string) {
  const db = await emptyDatabase(kind)
  const token = await seed(db)
  const [here, there] = await Promise.all([serve(db), serve(db)])
  const [user = { id: '', email: '' }] = await plainUsers(here.url, token)
  return { db, token, here, there, user, userToken: await roledesk('token', user.email, '--db', db) }
}

describe.each(KINDS)('on one %s database', (kind) => {
  test('servers that start together migrate it once, and all serve', async () => {
    const db = await emptyDatabase(kind)
    const servers = await Promise.all([serve(db), serve(db), serve(db), serve(db)])
    for (const { url, output } of servers) {
      expect((await fetch(`${url}/healthz`)).status).toBe(200)
      expect(output.stderr).toBe('')
    }
  })

  test('a role revoked on one server is refused at the next request on the other, which tells its subscribers', async () => {
    const { token, here, there, user, userToken } = await twoServers(kind)
    const stream = await watchAccess(there.url, userToken)
    const refusals = async () => (await ask(there.url, userToken, '{ users { totalCount } }')).errors
    for (let round = 0; round < 5; round++) {
      await dataOf(here.url, token, CHANGE_ROLES, roleChange(user, '+auditor'))
      expect(await refusals()).toBeUndefined()
      await expect.poll(stream.latest).toContain('view_users')
      await dataOf(here.url, token, CHANGE_ROLES, roleChange(user, '-auditor'))
      expect(await refusals()).toMatchObject([{ extensions: { code: 'FORBIDDEN' } }])
      await expect.poll(stream.latest).not.toContain('view_users')
    }
  })

  test('when two administrators demote each other at the same moment, 200 times over, one always remains', async () => {
    const { token, here, there, user, userToken } = await twoServers(kind)
    const { me } = await dataOf(here.url, token, '{ me { id } }')
    const others = (await adminsOf(here.url, token)).filter(({ id }) => id !== me.id)
    if (others.length > 0) await dataOf(here.url, token, CHANGE_ROLES, roleChange(others, '-admin'))
    const first = { url: here.url, token, self: me, rival: user }
    const second = { url: there.url, token: userToken, self: user, rival: me }

    let survivor = first
    for (let round = 0; round < 200; round++) {
      await dataOf(survivor.url, survivor.token, CHANGE_ROLES, roleChange(survivor.rival, '+admin'))
      const rivals = round % 2 ? [first, second] : [second, first]
      const answers = await Promise.all(
        rivals.map((side) => ask(side.url, side.token, CHANGE_ROLES, roleChange(side.rival, '-admin'))),
      )
      expect(answers.flatMap(({ errors }) => errors?.[0].extensions.code ?? [])).toEqual(['FORBIDDEN'])
      survivor = rivals.find((_side, index) => !answers[index].errors) ?? first
      expect(await adminsOf(survivor.url, survivor.token)).toEqual([{ id: survivor.self.id }])
    }
  })
})

test('a subscriber hears of a change that was made while its server could not listen', async () => {
  const { db, token, here, there, user, userToken } = await twoServers('postgres')
  const stream = await watchAccess(there.url, userToken)
  const client = new pg.Client(db)
  await client.connect()
  const { rowCount } = await client
    .query(`select pg_terminate_backend(pid, 5000) from pg_stat_activity
      where datname = current_database() and query in ('listen roledesk_changes', 'select 1')`)
    .finally(() => client.end())
  expect(rowCount).toBe(2)

  await dataOf(here.url, token, CHANGE_ROLES, roleChange(user, '+auditor'))
  await expect.poll(stream.latest).toContain('view_users')
  await dataOf(here.url, token, CHANGE_ROLES, roleChange(user, '-auditor'))
  await expect.poll(stream.latest).not.toContain('view_users')
})

test('a server and the command line on one SQLite file see each other, and leave an administrator between them', async () => {
  const db = await emptyDatabase('sqlite')
  await roledesk('admin', ADMIN, '--db', db)
  await roledesk('admin', 'kim@example.com', '--name', 'Kim', '--db', db)
  const token = await roledesk('token', ADMIN, '--db', db)
  const { url } = await serve(db)
  const stream = await watchAccess(url, token)
  const { user: kim } = await dataOf(url, token, '{ user(email: "kim@example.com") { id } }')
  const file = `${db}.csv`
  writeFileSync(file, `email,name,roles\n${ADMIN},Alex,auditor\n`)

  // The command line demotes Alex while Alex demotes and restores Kim without pause.
  let demotions = 0
  for (let round = 0; round < 40 && demotions < 3; round++) {
    let running = true
    const command = roledesk('import', 'users', file, '--db', db)
      .then(
        () => '',
        (error) => String(error.stderr),
      )
      .finally(() => {
        running = false
      })
    while (running) {
      await ask(url, token, CHANGE_ROLES, roleChange(kim, '-admin'))
      await ask(url, token, CHANGE_ROLES, roleChange(kim, '+admin'))
    }
    const complaint = await command
    if (complaint) {
      expect(complaint).toMatch(/administrator/)
      continue
    }
    demotions++
    expect(await adminsOf(url, token)).toEqual([kim])
    expect((await ask(url, token, CHANGE_ROLES, roleChange(kim, '-admin'))).errors).toMatchObject([
      { extensions: { code: 'FORBIDDEN' } },
    ])
    await expect.poll(stream.latest).not.toContain('manage_roles')
    await roledesk('admin', ADMIN, '--db', db)
    await expect.poll(stream.latest).toContain('manage_roles')
  }
  expect(demotions).toBe(3)
})
