import type { Logger } from 'kysely'
import { onTestFinished } from 'vitest'
import { createApi } from '../src/api/api.ts'
import { pollChanges } from '../src/api/db/poll-changes.ts'
import { fillCompany } from '../src/api/domains/demo/fill-company.ts'
import { itemColumns, orderColumns } from '../src/api/domains/orders/index.ts'
import { startSession } from '../src/api/domains/sign-in/sessions.ts'
import { issueToken, type TokenTerms } from '../src/api/domains/tokens/issue-token.ts'
import type { Services } from '../src/api/graphql/services.ts'
import { COMMAND_LINE } from '../src/api/ledger/caller.ts'
import { newcomer } from '../src/api/ledger/changes/change.ts'
import { recordPolicy } from '../src/api/ledger/changes/policy.ts'
import { savePerson } from '../src/api/ledger/changes/save.ts'
import { loadPerson, loadPersonByEmail } from '../src/api/ledger/evaluator/people.ts'
import { type Transaction, transact } from '../src/api/ledger/transaction.ts'
import { defaultPolicy, type Policy } from '../src/policy/index.ts'
import { useCompiledQueries } from '../src/server/compiled-queries.ts'
import { closeStore, openStore } from '../src/server/database/open-store.ts'
import { nodeServices } from '../src/server/host.ts'
import { scryptPasswords } from '../src/server/passwords.ts'
import { createClient, TEST_URL } from './client.ts'
import { createDatabase, postgresUrl } from './database.ts'
import { openInMemory } from './sqlite-template.ts'

export type Company = Awaited<ReturnType<typeof openCompany>>
export type Person = Awaited<ReturnType<Company['addUser']>>

interface Options {
  policy?: Policy
  /** Stops the clock at this time; `company.advance` moves it. Without it, the clock runs. */
  now?: string
  /** An existing database, which is left in place. */
  location?: string
  services?: Partial<Services>
}

interface NewPerson {
  name?: string
  email?: string
  status?: 'ACTIVE' | 'INVITED' | 'DEACTIVATED'
  /** Role ids, or `auditor@2027-01-31T17:00:00Z` for a grant that ends. */
  roles?: string[]
}

interface NewOrder {
  customer: { id: string }
  number?: string
  placedAt?: string
  status?: 'PENDING' | 'PAID' | 'REFUNDED' | 'CANCELLED'
  currency?: string
  /** Prices are in minor units. */
  items?: { category?: string | null; quantity?: number; price: number }[]
}

/** The real API on a new database, closed when the test ends. */
export async function createCompany(options: Options = {}) {
  const company = await openCompany(options)
  onTestFinished(company.close)
  return company
}

/** The same for `beforeAll`: the caller closes it. */
export async function openCompany({
  policy = defaultPolicy,
  now,
  location,
  services: overrides,
}: Options = {}) {
  const database =
    postgresUrl && !location ? await createDatabase('postgres', process.env.ROLEDESK_TEST_TEMPLATE) : null
  const statements: string[] = []
  const logged: Record<string, unknown>[] = []
  let skipped = 0
  let made = 0

  const log: Logger = (event) => void statements.push(event.query.sql)
  const place = location ?? database?.location
  const store = await (place ? openStore(place, log) : openInMemory(log))
  const clock = () => (now ? Date.parse(now) : Date.now()) + skipped
  const services: Services = {
    ...nodeServices({ ...store, policy, now: clock }, TEST_URL),
    passwords: scryptPasswords({ N: 16, r: 8, p: 1 }),
    notices: pollChanges(store.db, 50),
    log: { error: (details) => logged.push(details) },
    ...overrides,
  }
  await recordPolicy(services)
  // A server compiles only the queries that keep coming. Here every one is, so that they are all tested so.
  const api = createApi(services, [useCompiledQueries(0)])
  const change = <Result>(work: (change: Transaction) => Promise<Result>) =>
    transact(services, COMMAND_LINE, work)

  /** A client with a new session for this user. */
  async function signIn(user: { id: string } | { email: string }) {
    return change(async (work) => {
      const { id } = await ('id' in user ? loadPerson(work, user.id) : loadPersonByEmail(work, user.email))
      const { secret } = await startSession(work, id, 'password')
      return { id: String(id), session: secret, ...createClient(api, { session: secret }) }
    })
  }

  return {
    api,
    services,
    /** Errors that the API logged. */
    logged,
    /** Runs a change as the command line. */
    change,
    signIn,
    advance(milliseconds: number) {
      skipped += milliseconds
    },
    /** Starts the server again with another policy. Every client goes on working. */
    async restart(next: Policy) {
      services.policy = next
      await recordPolicy(services)
      Object.assign(api, createApi(services, [useCompiledQueries(0)]))
    },
    /** A client that is not signed in. */
    visitor: () => createClient(api),
    /** A new user, and a client for them: signed in, if they are active. */
    async addUser({
      name = `Person ${++made}`,
      email = `person${++made}@example.com`,
      status = 'ACTIVE',
      roles = [],
    }: NewPerson = {}) {
      const id = await change(async (work) => {
        const grant = roles.map((role) => {
          const [roleId = '', until] = role.split('@')
          return { roleId, expiresAt: until ? Date.parse(until) : null }
        })
        const person = newcomer({ name, email, title: null }, status)
        return String((await savePerson(work, { person, grant })).id)
      })
      return {
        name,
        email,
        ...(status === 'ACTIVE' ? await signIn({ id }) : { id, session: '', ...createClient(api) }),
      }
    },
    /** A client with a new API token of this user's. */
    async tokenFor(user: { id: string }, terms: Partial<TokenTerms> = {}) {
      const { secret } = await change(async (work) =>
        issueToken(work, await loadPerson(work, user.id), {
          name: 'Test',
          scope: null,
          expiresAt: null,
          ...terms,
        }),
      )
      return { token: secret, ...createClient(api, { token: secret }) }
    },
    async addOrder({
      customer,
      number = `N${++made}`,
      placedAt = '2025-06-01T12:00:00Z',
      status = 'PAID',
      currency = 'USD',
      items = [{ price: 100 }],
    }: NewOrder) {
      const total = items.reduce((sum, { price, quantity = 1 }) => sum + price * quantity, 0)
      const { id } = await store.db
        .insertInto('orders')
        .values(
          orderColumns({
            number,
            customer_id: Number(customer.id),
            placed_at: Date.parse(placedAt),
            status,
            currency,
            payment_method: 'Visa ending 4242',
            total,
          }),
        )
        .returning('id')
        .executeTakeFirstOrThrow()
      await store.db
        .insertInto('order_items')
        .values(
          items.map(({ category = null, quantity = 1, price }) =>
            itemColumns({
              order_id: id,
              product: 'Thing',
              category,
              quantity,
              unit_price: price,
            }),
          ),
        )
        .execute()
      return { id: String(id), number }
    },
    /** Fills the empty database with a made-up company, and gives its administrator, signed in. */
    async fill(size: { users: number; orders: number }) {
      return signIn({ email: await fillCompany(services, { ...size, until: clock() }) })
    },
    /** The SQL that ran during `work`, apart from that which finds out who is asking. */
    async sqlOf(work: () => Promise<unknown>) {
      statements.length = 0
      await work()
      return statements.filter((statement) => !statement.includes('credentials'))
    },
    async close() {
      await closeStore(store)
      await database?.remove()
    },
  }
}
