import { execFileSync, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { request } from 'node:http'
import { dirname } from 'node:path'
import { json } from 'node:stream/consumers'
import { setTimeout as pause } from 'node:timers/promises'
import Database from 'better-sqlite3'
import pg from 'pg'
import { describe, expect, onTestFinished, test } from 'vitest'
import { ask, BIN, roledesk } from '../built.ts'
import { CHANGE_ROLES, roleChange } from '../operations.ts'
import { startCluster } from '../postgres-cluster.ts'
import { ADMIN, dataOf, emptyDatabase, KINDS, plainUsers, seed, serve, watchAccess } from './company.ts'

const PREMIUM = '{ users(first: 200, filter: { roleIn: "premium" }) { edges { node { id } } } }'
const faulted = (reason: string) => [{ extensions: { code: 'INTERNAL_SERVER_ERROR', reason } }]
const health = async (url: string) => (await fetch(`${url}/healthz`)).status

async function running(db: string) {
  const token = await seed(db)
  const server = await serve(db)
  return { db, token, server, url: server.url, users: await plainUsers(server.url, token) }
}

async function havingPremium(url: string, token: string, users: { id: string }[]) {
  const { edges } = (await dataOf(url, token, PREMIUM)).users
  return users.filter(({ id }) => edges.some(({ node }: { node: { id: string } }) => node.id === id)).length
}

/** One statement's rows, straight from the database. */
async function rowsOf(db: string, statement: string) {
  if (!db.includes('://')) {
    const database = new Database(db)
    const rows = database.prepare(statement).all()
    database.close()
    return rows
  }
  const client = new pg.Client(db)
  await client.connect()
  return (await client.query(statement).finally(() => client.end())).rows
}

/** Takes the write lock as a long import would, and gives a function that lets it go. */
async function lock(db: string): Promise<() => unknown> {
  if (!db.includes('://')) {
    const database = new Database(db).exec('begin immediate')
    return () => database.close()
  }
  const client = new pg.Client(db)
  await client.connect()
  await client.query(`begin; select pg_advisory_xact_lock(${0x526f6c65}); select from credentials for update`)
  return () => client.end()
}

describe.each(KINDS)('on %s', (kind) => {
  test('a server killed during a stream of role changes keeps each that it acknowledged, and half of none', async () => {
    let { db, token, server, users } = await running(await emptyDatabase(kind))
    expect(users.length).toBeGreaterThan(5)
    let saved = 0

    for (const delay of [0, 7, 19, 43]) {
      let acknowledged = saved
      let killed: Promise<unknown> | undefined
      const { url, stop } = server
      for (;;) {
        const { input } = roleChange(users, acknowledged % 2 ? '-premium' : '+premium')
        const variables = { input: { ...input, reason: `step ${1000 + acknowledged}` } }
        const answer = await ask(url, token, CHANGE_ROLES, variables).catch(() => null)
        if (!answer) break
        expect(answer.errors).toBeUndefined()
        if (++acknowledged === saved + 10) killed = pause(delay).then(() => stop('SIGKILL'))
      }
      await killed
      server = await serve(db)

      const steps = await rowsOf(
        db,
        `select reason, cast(count(*) as integer) as events from audit_events where reason like 'step %' group by reason order by reason`,
      )
      saved = steps.length
      // The one in flight may have been saved with its answer lost.
      expect([acknowledged, acknowledged + 1]).toContain(saved)
      expect(steps).toEqual(
        steps.map((_step, index) => ({ reason: `step ${1000 + index}`, events: users.length })),
      )
      expect(await havingPremium(server.url, token, users)).toBe(saved % 2 ? users.length : 0)
    }
  })

  test('while the database is locked, reads go on and changes wait, then fail clearly', async () => {
    const { db, token, url, users } = await running(await emptyDatabase(kind))
    const unusedToken = await roledesk('token', ADMIN, '--db', db)
    const change = () => ask(url, token, CHANGE_ROLES, roleChange(users, '+premium'))
    const unlock = await lock(db)

    let waiting = true
    // More than there are connections in the pool.
    const changes = Array.from({ length: 15 }, () => change().finally(() => (waiting = false)))
    const command = roledesk('token', ADMIN, '--db', db).catch((error) => error)
    for (let read = 0; read < 10; read++) {
      expect(await havingPremium(url, unusedToken, users)).toBe(0)
      expect(await health(url)).toBe(200)
    }
    expect(waiting).toBe(true)
    for (const { errors } of await Promise.all(changes))
      expect(errors).toMatchObject(faulted('DATABASE_BUSY'))
    expect(await command).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/^The database is locked.*\n$/),
    })

    const patient = change()
    expect(await havingPremium(url, token, users)).toBe(0)
    await unlock()
    expect((await patient).errors).toBeUndefined()
    expect(await havingPremium(url, token, users)).toBe(users.length)
  })

  test('SIGTERM finishes the requests in flight, takes no new ones and ends subscriptions', async () => {
    const { db, token, server, url, users } = await running(await emptyDatabase(kind))
    const stream = await watchAccess(url, token)
    const unlock = await lock(db)
    const headers = {
      'content-type': 'application/json',
      authorization: `Bearer ${token}`,
      expect: '100-continue',
    }
    const inFlight = request(`${url}/graphql`, { method: 'POST', headers })
    await once(inFlight, 'continue')
    inFlight.end(JSON.stringify({ query: CHANGE_ROLES, variables: roleChange(users, '+premium') }))

    const exited = server.stop('SIGTERM')
    await expect.poll(() => stream.ended).toBe(true)
    await expect(health(url)).rejects.toThrow()
    const answered = once(inFlight, 'response')
    await unlock()
    const [response] = await answered
    expect(await json(response)).toEqual({
      data: { changeRoles: expect.objectContaining({ id: expect.any(String) }) },
    })
    expect(await exited).toBe(0)
    expect(await havingPremium((await serve(db)).url, token, users)).toBe(users.length)
  })
})

test('a full disk fails the change and nothing else, and the server goes on once there is room', async () => {
  const { db, token, server, url, users } = await running(await emptyDatabase('sqlite'))
  const limitFileSize = (bytes: string) =>
    execFileSync('prlimit', [`--pid=${server.pid}`, `--fsize=${bytes}:`])
  const change = () => ask(url, token, CHANGE_ROLES, roleChange(users, '+premium'))

  limitFileSize('8192')
  expect((await change()).errors).toMatchObject(faulted('DATABASE_FULL'))
  expect(await havingPremium(url, token, users)).toBe(0)

  limitFileSize('unlimited')
  expect((await change()).errors).toBeUndefined()
  expect(await havingPremium(url, token, users)).toBe(users.length)
  expect(await rowsOf(db, 'pragma integrity_check')).toEqual([{ integrity_check: 'ok' }])
})

test('a backup that fills the disk fails, and leaves the one before it as it was', async () => {
  const db = await emptyDatabase('sqlite')
  const file = `${db}.backup`
  await roledesk('seed', '--users', '100', '--orders', '8000', '--db', db)
  writeFileSync(file, 'the one before')
  const command = [process.execPath, BIN, 'backup', file, '--db', db]
  const { status, stderr } = spawnSync('prlimit', ['--fsize=65536', ...command], { encoding: 'utf8' })
  expect({ status, stderr }).toEqual({
    status: 1,
    stderr: expect.stringMatching(/^Could not back up.*too large.*\n$/),
  })
  expect(readFileSync(file, 'utf8')).toBe('the one before')
  expect(readdirSync(dirname(db)).filter((name) => name.endsWith('.partial'))).toEqual([])
})

test('while PostgreSQL is away nothing is allowed and /healthz says so, and the server recovers alone', async () => {
  const cluster = await startCluster()
  onTestFinished(cluster.remove)
  const { token, server, url, users } = await running(cluster.url)

  for (const mode of ['fast', 'immediate'] as const) {
    await cluster.stop(mode)
    expect(await health(url)).toBe(503)
    const verdict = await ask(url, token, '{ permissionCheck(permissions: [view_users]) { granted } }')
    expect(verdict).toMatchObject({ errors: faulted('DATABASE_UNAVAILABLE') })
    expect(verdict.data).toBeUndefined()
    await expect
      .poll(() => server.output.stderr)
      .toContain(`"requestId":"${verdict.errors[0].extensions.requestId}"`)

    await cluster.start()
    await expect.poll(() => health(url)).toBe(200)
    const stream = await watchAccess(url, await roledesk('token', users[0]?.email ?? '', '--db', cluster.url))
    await dataOf(url, token, CHANGE_ROLES, roleChange(users, '+premium'))
    await expect.poll(stream.latest).toContain('view_premium_content')
    await dataOf(url, token, CHANGE_ROLES, roleChange(users, '-premium'))
  }
  expect(await server.stop()).toBe(0)
})
