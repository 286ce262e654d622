import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { statSync } from 'node:fs'
import Database from 'better-sqlite3'
import { Kysely, PostgresDialect, SqliteDialect, sql } from 'kysely'
import pg from 'pg'
import { describe, expect, onTestFinished, test } from 'vitest'
import { postgres, sqlite } from '../../src/api/db/dialect.ts'
import type { Store } from '../../src/api/db/store.ts'
import { BIN, roledesk } from '../built.ts'
import { contentsOf } from '../contents.ts'
import { nodesOf, OWNER, PEOPLE, storedAnswers } from '../released-company/answers.ts'
import { loadReleasedCompany, POLICY_FILE } from '../released-company/load.ts'
import { dataOf, emptyDatabase, KINDS, serve } from './company.ts'

/** More than SQLite's cache holds, so that what the upgrade has written is on the disk, uncommitted. */
const BALLAST = 64_000_000

/** Opens a database without upgrading it. */
async function inspect<Result>(location: string, work: (store: Store) => Promise<Result>) {
  const store: Store = location.startsWith('postgres')
    ? {
        dialect: postgres,
        db: new Kysely({
          dialect: new PostgresDialect({ pool: new pg.Pool({ connectionString: location }) }),
        }),
      }
    : {
        dialect: sqlite,
        db: new Kysely({ dialect: new SqliteDialect({ database: new Database(location) }) }),
      }
  return work(store).finally(() => store.db.destroy())
}

const execute = (location: string, statement: string) =>
  inspect(location, async ({ db }) => (await sql.raw(statement).execute(db)).rows)

async function everythingIn(location: string) {
  const schema = location.startsWith('postgres')
    ? `select relname, attname from pg_class join pg_attribute on attrelid = pg_class.oid
        where relnamespace = 'public'::regnamespace order by 1, 2`
    : 'select name, sql from sqlite_schema order by name'
  return { schema: await execute(location, schema), rows: await inspect(location, contentsOf) }
}

/** Adds a trigger that holds the upgrade still at one of its writes, so that the kill needs no luck. */
async function stallAt(kind: string, location: string, write: string) {
  if (kind === 'sqlite') {
    await execute(location, 'create table ballast (bytes blob)')
    await execute(
      location,
      `create trigger stall after ${write} begin
        insert into ballast values (randomblob(${BALLAST}));
        select count(*) from (with recursive endless (n) as (select 1 union all select n from endless) select n from endless);
      end`,
    )
    return {
      isReached: () => (statSync(`${location}-wal`, { throwIfNoEntry: false })?.size ?? 0) > BALLAST / 10,
      release: async () => undefined,
      remove: () => execute(location, 'drop trigger stall'),
    }
  }
  const holder = new pg.Client(location)
  await holder.connect()
  await holder.query(`select pg_advisory_lock(1);
    create function stall() returns trigger language plpgsql set lock_timeout = 0
      as 'begin perform pg_advisory_xact_lock(1); return null; end';
    create trigger stall after ${write} execute function stall()`)
  const waiting = `select from pg_locks join pg_database on pg_database.oid = database
    where datname = current_database() and locktype = 'advisory' and not granted`
  return {
    isReached: async () => (await holder.query(waiting)).rowCount === 1,
    release: () => holder.end(),
    remove: () => execute(location, 'drop function stall cascade'),
  }
}

describe.each(KINDS)('on %s', (kind) => {
  test.each([
    ['when it has rebuilt the past', 'update on custodians'],
    ['when it has dropped the old tables', 'insert on schema_version'],
  ])(
    'an upgrade that is killed %s leaves the old database, and the next start completes it',
    async (_, write) => {
      const db = await emptyDatabase(kind)
      await loadReleasedCompany(db)
      const stall = await stallAt(kind, db, write)
      const before = await everythingIn(db)
      expect(before.rows.schema_version).toHaveLength(4)

      const server = spawn(process.execPath, [
        BIN,
        'serve',
        '--port',
        '0',
        '--db',
        db,
        '--policy',
        POLICY_FILE,
      ])
      onTestFinished(() => void server.kill('SIGKILL'))
      await expect.poll(stall.isReached).toBe(true)
      server.kill('SIGKILL')
      expect(await once(server, 'close')).toEqual([null, 'SIGKILL'])
      await stall.release()
      expect(await everythingIn(db)).toEqual(before)

      await stall.remove()
      const { url } = await serve(db, '--policy', POLICY_FILE)
      const token = await roledesk('token', OWNER, '--db', db, '--policy', POLICY_FILE)
      const { moments } = storedAnswers()
      expect(nodesOf((await dataOf(url, token, PEOPLE)).users)).toEqual(moments.at(-1)?.people)
      const at = moments.find(({ label }) => label === 'Admin for good replaces them')?.at
      const { accessHistory } = await dataOf(
        url,
        token,
        `{ accessHistory(filter: { from: "${at}", to: "${at}", roleId: "admin" }) { edges { node { name reason } } } }`,
      )
      expect(nodesOf(accessHistory)).toEqual([
        { name: 'Bea Lindqvist', reason: 'Deputy' },
        { name: 'Olga Brandt', reason: null },
      ])
    },
  )
})
