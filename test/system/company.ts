import { expect, onTestFinished } from 'vitest'
import { ask, roledesk, startServer } from '../built.ts'
import { createDatabase } from '../database.ts'

export const ADMIN = 'alex.morgan@example.com'
export const KINDS = ['sqlite', 'postgres']

/** A new database's location. It is removed when the test ends. */
export async function emptyDatabase(kind: string) {
  const { location, remove } = await createDatabase(kind)
  onTestFinished(remove)
  return location
}

/** A server that is killed when the test ends. */
export async function serve(db: string, ...args: string[]) {
  const server = await startServer(['--db', db, ...args])
  onTestFinished(async () => void (await server.stop('SIGKILL')))
  return server
}

/** Seeds a company, and gives its administrator's token. */
export async function seed(db: string, users = 30) {
  await roledesk('seed', '--users', String(users), '--orders', '0', '--db', db)
  return roledesk('token', ADMIN, '--db', db)
}

/** The data of an answer that must have no errors. */
export async function dataOf(...request: Parameters<typeof ask>) {
  const { data, errors } = await ask(...request)
  expect(errors).toBeUndefined()
  return data
}

/** Active users who have no role. */
export async function plainUsers(url: string, token: string): Promise<{ id: string; email: string }[]> {
  const query =
    '{ users(first: 200, filter: { statusIn: ACTIVE }) { edges { node { id email roles { id } } } } }'
  const { users } = await dataOf(url, token, query)
  return users.edges.flatMap(({ node }: { node: { roles: unknown[] } }) =>
    node.roles.length === 0 ? node : [],
  )
}

/** Opens an `accessChanged` stream. `text` is all that it has sent, and `ended` says whether it is over. */
export async function watchAccess(url: string, token: string) {
  const response = await fetch(`${url}/graphql`, {
    method: 'POST',
    headers: {
      'content-type': 'application/json',
      accept: 'text/event-stream',
      authorization: `Bearer ${token}`,
    },
    body: JSON.stringify({ query: 'subscription { accessChanged { permissions } }' }),
  })
  const stream = { text: '', ended: false, latest: () => stream.text.match(/^data: .+$/gm)?.at(-1) ?? '' }
  const read = async () => {
    for await (const chunk of response.body ?? []) stream.text += Buffer.from(chunk)
  }
  read()
    .catch(() => undefined)
    .then(() => Object.assign(stream, { ended: true }))
  await expect.poll(stream.latest).toContain('permissions')
  return stream
}
