import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { type AddressInfo, createServer } from 'node:net'
import { dirname } from 'node:path'
import { buildSchema } from 'graphql'
import { expect, onTestFinished, test } from 'vitest'
import { createClient } from '../../../test/client.ts'
import { createCompany } from '../../../test/company.ts'
import { createDatabase } from '../../../test/database.ts'
import { SET_ACTIVE } from '../../../test/operations.ts'
import { runCommand } from '../../../test/terminal.ts'

async function setUp(kind?: string) {
  const { location, remove } = await createDatabase(kind)
  onTestFinished(remove)
  return { location, roledesk: (...args: string[]) => runCommand(...args, '--db', location) }
}

const SIGN_IN = 'mutation ($token: String!) { signInWithLink(token: $token) { name status roles { id } } }'
const secretOf = (link: string) => new URL(link).hash.slice(1)

test('admin creates an administrator, and prints only a link that signs them in', async () => {
  const { location, roledesk } = await setUp()
  const { code, stdout } = await roledesk(
    'admin',
    'ada@example.com',
    '--name',
    'Ada',
    '--url',
    'https://example.com/access/',
  )
  expect({ code, stdout }).toEqual({
    code: 0,
    stdout: expect.stringMatching(/^https:\/\/example\.com\/access\/link#\w+\n$/),
  })
  const company = await createCompany({ location })
  expect((await company.visitor().query(SIGN_IN, { token: secretOf(stdout) })).signInWithLink).toEqual({
    name: 'Ada',
    status: 'ACTIVE',
    roles: [{ id: 'admin' }],
  })
})

test('admin restores a deactivated user, for whom link and token are refused', async () => {
  const { location, roledesk } = await setUp()
  const company = await createCompany({ location })
  const [admin, kim] = [
    await company.addUser({ roles: ['admin'] }),
    await company.addUser({ name: 'Kim', roles: ['auditor'] }),
  ]
  await admin.query(SET_ACTIVE, { id: kim.id, active: false })
  for (const command of ['link', 'token']) {
    expect(await roledesk(command, kim.email)).toEqual({
      code: 1,
      stdout: '',
      stderr: expect.stringContaining('Kim is deactivated'),
    })
  }
  const { stdout } = await roledesk('admin', kim.email.toUpperCase())
  expect((await kim.query(SIGN_IN, { token: secretOf(stdout) })).signInWithLink).toEqual({
    name: 'Kim',
    status: 'ACTIVE',
    roles: [{ id: 'admin' }],
  })
})

test('seed makes the same company every time, into an empty database only', async () => {
  async function seeded() {
    const { location, roledesk } = await setUp()
    const size = ['--users', '30', '--orders', '80']
    const email = (await roledesk('seed', ...size)).stdout.trim().split('\n').at(-1) ?? ''
    expect(await roledesk('seed', ...size)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('already has users'),
    })
    const company = await createCompany({ location })
    const admin = createClient(company.api, { token: (await roledesk('token', email)).stdout.trim() })
    const content = await admin.query(`{ users { totalCount edges { node { email lastSignInAt } } }
      orders { totalCount edges { node { placedAt total { amount } customer { id } } } } }`)
    expect((await company.addUser()).id).toBe('31')
    return content
  }
  const first = await seeded()
  expect([first.users.totalCount, first.orders.totalCount]).toEqual([30, 80])
  expect(await seeded()).toEqual(first)
})

test('schema prints SDL that a code generator can load', async () => {
  const { stdout } = await (await setUp()).roledesk('schema')
  expect(buildSchema(stdout).getType('PermissionType')?.toConfig()).toHaveProperty(
    'values.view_premium_content',
  )
})

test.each([
  [['frobnicate'], 2, "unknown command 'frobnicate'"],
  [['link'], 2, "missing required argument 'email'"],
  [['seed', '--users', 'many', '--orders', '1'], 2, 'whole number'],
  [['serve', '--port', '70000'], 2, 'from 0 to 65535'],
  [['link', 'a@example.com', '--url', 'example.com'], 2, 'Give an address such as'],
  [['link', 'a@example.com'], 1, 'There is no user with the e-mail address "a@example.com".'],
  [['admin', 'nobody'], 1, '"nobody" is not an e-mail address'],
  [['schema', '--policy', 'missing.json'], 1, 'Cannot read the policy missing.json'],
])('%j exits with %i and says why, without a stack trace', async (args, code, cause) => {
  const result = await (await setUp()).roledesk(...args)
  expect(result).toEqual({ code, stdout: '', stderr: expect.stringContaining(cause) })
  expect(result.stderr).not.toMatch(/\n +at /)
})

test('a database that cannot be opened is named, with the cause', async () => {
  const { location } = await setUp('sqlite')
  writeFileSync(location, 'name,email\n'.repeat(100))
  for (const [path, cause] of [
    [location, 'not a database'],
    [`${location}.d/x.db`, 'directory does not exist'],
    [dirname(location), 'unable to open'],
  ] as const) {
    const { code, stderr } = await runCommand('admin', 'a@example.com', '--db', path)
    expect({ code, stderr }).toEqual({
      code: 1,
      stderr: expect.stringMatching(`^Cannot open the database ${path}: .*${cause}.*\n$`),
    })
  }
})

test('a database from a newer release is refused', async () => {
  const { location, roledesk } = await setUp()
  await (await createCompany({ location })).services.db
    .insertInto('schema_version')
    .values({ version: 999 })
    .execute()
  expect(await roledesk('schema')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('from a newer Roledesk'),
  })
})

test('serve names a port that is in use', async () => {
  const other = createServer().listen(0, '127.0.0.1')
  onTestFinished(() => void other.close())
  await once(other, 'listening')
  const { port } = other.address() as AddressInfo
  expect(await (await setUp()).roledesk('serve', '--port', String(port))).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(`Port ${port} on 127.0.0.1 is in use`),
  })
})

test('serve --demo refuses a database that it did not fill', async () => {
  const { roledesk } = await setUp()
  await roledesk('admin', 'ada@example.com')
  expect(await roledesk('serve', '--demo', '--port', '0')).toEqual({
    code: 1,
    stdout: '',
    stderr: expect.stringContaining('--demo did not put there'),
  })
})
