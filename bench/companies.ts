import pg from 'pg'
import { roledesk, startServer } from '../test/built.ts'
import { createDatabase } from '../test/database.ts'
import { startCluster } from '../test/postgres-cluster.ts'
import type { Endpoint } from './http.ts'
import { logFile, scratchFile } from './scratch.ts'

export const KINDS = ['sqlite', 'postgres'] as const
export type Kind = (typeof KINDS)[number]

const SIZES = { small: ['10000', '100000'], large: ['100000', '1000000'] } as const
export const ADMIN = 'alex.morgan@example.com'

/** Both sizes get this person, and this month's orders, which come after the seeded history. */
export const RARE_PERSON = { name: 'Quetzal Vzhuk', email: 'quetzal.vzhuk@example.com' }
export const SAME_MONTH = { from: '2026-01-01', to: '2026-01-31' }

export interface Company {
  location: string
  token: string
  /** Another build to serve it with. */
  bin?: string
}

export interface Served extends Endpoint {
  pid: number | undefined
  stop(): Promise<unknown>
}

const seeded = new Map<string, Company>()
let servers = 0
const removals: (() => Promise<void>)[] = []

/** A seeded database, made when it is first asked for. */
export async function company(kind: Kind, size: keyof typeof SIZES): Promise<Company> {
  const known = seeded.get(kind + size)
  if (known) return known
  const [users, orders] = SIZES[size]
  console.error(`Seeding ${users} users and ${orders} orders on ${kind}…`)
  const location = await emptyDatabase(kind)
  await roledesk('seed', '--users', users, '--orders', orders, '--db', location)
  for (const [records, file] of Object.entries(extraFiles()))
    await roledesk('import', records, file, '--db', location)
  if (kind === 'postgres') await settle(location)
  const made = { location, token: await roledesk('token', ADMIN, '--db', location) }
  seeded.set(kind + size, made)
  return made
}

/** A new company with no orders. */
export async function usersOnly(kind: Kind, users: number): Promise<Company> {
  const location = await emptyDatabase(kind)
  await roledesk('seed', '--users', String(users), '--orders', '0', '--db', location)
  if (kind === 'postgres') await settle(location)
  return { location, token: await roledesk('token', ADMIN, '--db', location) }
}

/** Its location, until `removeCompanies`. On PostgreSQL, a server of its own, with its default settings. */
export async function emptyDatabase(kind: Kind): Promise<string> {
  const database = kind === 'sqlite' ? await createDatabase(kind) : await startCluster({})
  removals.push(database.remove)
  return 'url' in database ? database.url : database.location
}

// Left to itself, PostgreSQL would do this in the middle of the measuring.
export async function settle(url: string): Promise<void> {
  const client = new pg.Client(url)
  await client.connect()
  for (const statement of ['vacuum analyze', 'checkpoint']) await client.query(statement)
  await client.end()
}

export async function removeCompanies(): Promise<void> {
  for (const remove of removals) await remove()
}

function extraFiles(): Record<'users' | 'orders', string> {
  const lines = Array.from({ length: 9000 }, (_, line) => {
    const order = Math.floor(line / 3)
    return `J-${order},${RARE_PERSON.email},2026-01-${String(1 + (order % 31)).padStart(2, '0')},Thing,Kind ${line % 7},1,4.35`
  })
  const header = 'order_number,customer_email,placed_at,product,category,quantity,unit_price'
  return {
    users: scratchFile('users.csv', `email,name\n${RARE_PERSON.email},${RARE_PERSON.name}\n`),
    orders: scratchFile('orders.csv', [header, ...lines].join('\n')),
  }
}

/** Runs `work` against the built server, with its default settings but for `args`. */
export async function whileServing<Result>(
  { location, token, bin }: Company,
  work: (server: Served) => Promise<Result>,
  args: string[] = [],
): Promise<Result> {
  const server = await startServer(['--db', location, ...args], {}, logFile(`roledesk-${servers++}`), bin)
  try {
    return await work({ ...server, token })
  } finally {
    await server.stop()
  }
}
