import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { gunzipSync, gzipSync } from 'node:zlib'
import { sql } from 'kysely'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { createClient } from '../../../../test/client.ts'
import { type Company, createCompany, openCompany } from '../../../../test/company.ts'
import { contentsOf, restoredContents, tablesIn } from '../../../../test/contents.ts'
import { createDatabase, type TestDatabase } from '../../../../test/database.ts'
import { fillEveryTable } from '../../../../test/sample-company.ts'
import { runCommand } from '../../../../test/terminal.ts'
import { SCHEMA_VERSION } from '../../db/migrate.ts'
import { backUp } from './back-up.ts'
import { storedTablesAt } from './catalog.ts'

let source: TestDatabase
let original: Company
let token: string
let backup: string
const beside = (name: string) => join(dirname(source.location), name)

beforeAll(async () => {
  source = await createDatabase('sqlite')
  original = await openCompany({ location: source.location })
  token = await fillEveryTable(original.services, { users: 20, orders: 1100 })
  backup = beside('company.backup')
  expect(await runCommand('backup', backup, '--db', source.location)).toMatchObject({ code: 0 })
})
afterAll(async () => {
  await original.close()
  await source.remove()
})

async function emptyCompany(kind?: string) {
  const { location, remove } = await createDatabase(kind)
  onTestFinished(remove)
  return { location, ...(await createCompany({ location })) }
}

test('every row of every table survives a move to another database and back', async () => {
  const contents = await contentsOf(original.services)
  for (const [table, rows] of Object.entries(contents)) expect(rows, table).not.toEqual([])

  const there = await emptyCompany()
  expect(await runCommand('restore', backup, '--db', there.location)).toMatchObject({ code: 0, stderr: '' })
  expect(await restoredContents(there.services, 1)).toEqual(contents)

  const back = await emptyCompany('sqlite')
  await runCommand('backup', beside('again'), '--db', there.location)
  await runCommand('restore', beside('again'), '--db', back.location)
  expect(await restoredContents(back.services, 2)).toEqual(contents)

  const found = await createClient(there.api, { token }).query(
    '{ users(filter: { search: "orsted" }) { totalCount } }',
  )
  expect(found.users.totalCount).toBe(1)
})

test('each table is backed up after those that it refers to, and has only types that JSON keeps', async () => {
  const { db, dialect } = original.services
  const tables = storedTablesAt(dialect, SCHEMA_VERSION)
  expect([...tables, 'schema_version'].sort()).toEqual(await tablesIn(original.services))
  for (const [index, table] of tables.entries()) {
    const parents = await sql<{
      table: string
    }>`select "table" from pragma_foreign_key_list(${table})`.execute(db)
    for (const parent of parents.rows) expect(tables.slice(0, index + 1)).toContain(parent.table)
    const columns = await sql<{ type: string }>`select type from pragma_table_info(${table})`.execute(db)
    for (const { type } of columns.rows) expect(type, table).toMatch(/^(integer|bigint|text)$/i)
  }
})

test("a deleted row's id is not given out again after a restore", async () => {
  const [first, second] = [await emptyCompany(), await emptyCompany()]
  const user = await first.addUser()
  const before = await user.query('{ session { id } }')
  await user.query('mutation { signOut }')
  await runCommand('backup', beside('ids'), '--db', first.location)
  await runCommand('restore', beside('ids'), '--db', second.location)
  const after = await (await second.signIn(user)).query('{ session { id } }')
  expect(Number(after.session.id)).toBe(Number(before.session.id) + 1)
})

test('a backup holds one moment, whatever changes while it is written', async () => {
  const company = await emptyCompany()
  const other = await createCompany({ location: company.location })
  await company.addUser({ roles: ['admin'] })
  const text = async (meanwhile: () => Promise<unknown>) => {
    const lines: string[] = []
    await backUp(company.services, 0, async (line) => {
      if (line.includes('"rows"')) lines.push(line)
      await meanwhile()
    })
    return lines
  }
  const undisturbed = await text(async () => undefined)
  let count = 0
  expect(
    await text(() => other.addUser({ email: `late${count++}@example.com`, roles: ['auditor'] })),
  ).toEqual(undisturbed)
  expect(count).toBeGreaterThan(10)
})

test('a backup that is cut short, damaged or no backup at all is refused whole', async () => {
  const whole = readFileSync(backup)
  const lines = gunzipSync(whole).toString().split('\n')
  const flipped = Buffer.from(whole)
  flipped.writeUInt8(whole.readUInt8(whole.length - 6) ^ 1, whole.length - 6)
  const cases: [Buffer | string, RegExp][] = [
    ...[5, whole.length >> 1, whole.length - 1].map((length): [Buffer, RegExp] => [
      whole.subarray(0, length),
      /cut short/,
    ]),
    [flipped, /damaged/],
    [gzipSync(lines.slice(0, -2).join('\n')), /cut short/],
    [gzipSync(lines.filter((line) => !line.includes('"Sample"')).join('\n')), /damaged: .*refuses a row/],
    [gzipSync([...lines.slice(0, -3), ...lines.slice(-2)].join('\n')), /part of it is missing/],
    [gzipSync(lines.join('\n').replace('"table":"grant_facts"', '"table":"other"')), /table "other"/],
    [gzipSync(lines.join('\n').replace(/"schemaVersion":\d+/, '"schemaVersion":999')), /newer Roledesk/],
    [readFileSync('test/stored/version-1.backup').subarray(0, -4), /cut short/],
    [gzipSync(Buffer.from(lines.join('\n').replace('"Sample"', '"Sämple"'), 'latin1')), /not UTF-8/],
    [gzipSync('hello\n'), /not a Roledesk backup/],
    ['email,name\n', /not a Roledesk backup/],
    ['', /not a Roledesk backup/],
  ]
  const target = await emptyCompany()
  const empty = await contentsOf(target.services)
  for (const [bytes, message] of cases) {
    writeFileSync(beside('bad'), bytes)
    const { code, stderr } = await runCommand('restore', beside('bad'), '--db', target.location)
    expect({ code, stderr }).toEqual({ code: 1, stderr: expect.stringMatching(message) })
    expect(await contentsOf(target.services)).toEqual(empty)
  }
})

test('a backup that an editor gave a byte-order mark, CRLF and empty lines restores the same', async () => {
  const text = gunzipSync(readFileSync(backup)).toString()
  writeFileSync(beside('edited'), gzipSync(`\uFEFF${text.replaceAll('\n', '\r\n \r\n')}`))
  const [clean, edited] = [await emptyCompany(), await emptyCompany()]
  await runCommand('restore', backup, '--db', clean.location)
  expect(await runCommand('restore', beside('edited'), '--db', edited.location)).toMatchObject({ code: 0 })
  expect(await restoredContents(edited.services, 1)).toEqual(await restoredContents(clean.services, 1))
})

test('a database with users in it is not restored over', async () => {
  const target = await emptyCompany()
  await target.addUser()
  const before = await contentsOf(target.services)
  const { code, stderr } = await runCommand('restore', backup, '--db', target.location)
  expect({ code, stderr }).toEqual({ code: 1, stderr: expect.stringContaining('has users in it') })
  expect(await contentsOf(target.services)).toEqual(before)
})

test('a backup is private, and never replaces a database or stands in for a missing one', async () => {
  expect(statSync(backup).mode & 0o777).toBe(0o600)
  const files = readdirSync(dirname(backup))
  for (const [file, db, message] of [
    [source.location, source.location, 'belongs to a SQLite database'],
    [backup, beside('misspelt.db'), 'There is no database'],
    [beside('nowhere/file'), source.location, 'Cannot write'],
  ] as const) {
    expect(await runCommand('backup', file, '--db', db)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining(message),
    })
  }
  expect(readdirSync(dirname(backup))).toEqual(files)
})
