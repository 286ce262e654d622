import { randomUUID } from 'node:crypto'
import { copyFileSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import pg from 'pg'

/** Set it to a PostgreSQL server's URL, and the same tests run there instead of on SQLite. */
export const postgresUrl = process.env.ROLEDESK_TEST_POSTGRES

export interface TestDatabase {
  /** For `--db` and `openStore`. */
  location: string
  remove(): Promise<void>
}

/** A new, empty database that other connections and processes can open too. */
export async function createDatabase(
  kind = postgresUrl ? 'postgres' : 'sqlite',
  template = 'template1',
): Promise<TestDatabase> {
  if (kind === 'sqlite') {
    const folder = mkdtempSync(join(tmpdir(), 'roledesk-'))
    return {
      location: join(folder, 'test.db'),
      remove: async () => rmSync(folder, { recursive: true, force: true }),
    }
  }
  if (!postgresUrl) throw new Error('Set ROLEDESK_TEST_POSTGRES to the URL of a PostgreSQL server.')
  const name = `roledesk_${randomUUID().replaceAll('-', '')}`
  await administer(`create database ${name} template ${template}`)
  const url = new URL(postgresUrl)
  url.pathname = name
  return { location: url.href, remove: () => administer(`drop database ${name} with (force)`) }
}

/** Nothing may have the original open. */
export async function copyDatabase(location: string): Promise<TestDatabase> {
  if (location.startsWith('postgres')) return createDatabase('postgres', new URL(location).pathname.slice(1))
  const copy = await createDatabase('sqlite')
  copyFileSync(location, copy.location)
  return copy
}

export async function administer(statement: string, url = postgresUrl) {
  const client = new pg.Client(url)
  await client.connect()
  await client.query(statement).finally(() => client.end())
}
