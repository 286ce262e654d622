import { sql } from 'kysely'
import type { Store } from '../../src/api/db/store.ts'
import { DAY } from '../../src/api/values/time.ts'
import { roledesk } from '../../test/built.ts'
import { ADMIN, type Company, KINDS, type Kind, whileServing } from '../companies.ts'
import { operation, send } from '../http.ts'
import { pageQuery } from '../lists.ts'
import { USERS } from '../made-up-past.ts'
import { timeInTurn } from '../measure.ts'
import { inDatabase, oldCompany } from '../old-company.ts'
import { heading, reportRatio } from '../report.ts'

const CLOSED_EACH = 10
const COLUMNS = {
  grant_facts: 'user_id, role_id, expires_at',
  standing_facts: 'user_id, status, name, email, leaves_at',
  role_facts: 'role_id, title, description, permissions, custom, version',
}

const page = (filter?: object) => () => operation(pageQuery('users'), { filter })
const CASES: Record<string, (nth: number) => string> = {
  "a check of one's own permission": () =>
    operation('{ permissionCheck(permissions: [view_orders]) { granted } }'),
  'a check of any user, as createClient asks': (nth) =>
    operation('query ($id: ID) { user(id: $id) { id status permissions } }', {
      id: 1 + ((nth * 7919) % USERS),
    }),
  'a page of users': page(),
  'a page of users with a common role': page({ roleIn: ['auditor'] }),
  'a page of users with a rare role': page({ roleIn: ['custom-7'] }),
  'a page of users with a common permission': page({ hasPermission: 'view_users' }),
  'a page of users with a rare permission': page({ hasPermission: 'manage_api_tokens' }),
}

/** Gives each open fact so many forerunners, a month apart, and stores them all in the order of their starts. */
async function rewriteFacts({ db, dialect }: Store, closedEach: number): Promise<void> {
  const month = `cast(${30 * DAY} as bigint)`
  const ages = Array.from({ length: closedEach + 1 }, (_, age) => `select ${age} as age`).join(' union all ')
  for (const [table, columns] of Object.entries(COLUMNS)) {
    for (const statement of [
      `create temporary table open_facts as select * from ${table} where closed_at is null`,
      `${dialect.name === 'postgres' ? 'truncate' : 'delete from'} ${table}`,
      `insert into ${table} (${columns}, opened_at, closed_at)
        select ${columns}, opened_at - age * ${month} as start, case when age > 0 then opened_at - (age - 1) * ${month} end
        from open_facts, (${ages}) as ages order by start, id`,
      'drop table open_facts',
    ])
      await sql.raw(statement).execute(db)
  }
}

async function companyWith(kind: Kind, closedEach: number): Promise<Company> {
  const location = await oldCompany(kind, { withLog: false })
  const token = await roledesk('token', ADMIN, '--db', location)
  await inDatabase(kind, location, (store) => rewriteFacts(store, closedEach))
  return { location, token }
}

export async function closedFacts(): Promise<void> {
  for (const kind of KINDS) {
    const [without, withClosed] = [await companyWith(kind, 0), await companyWith(kind, CLOSED_EACH)]
    await whileServing(without, (young) =>
      whileServing(withClosed, async (old) => {
        heading(`Ten closed facts for each open one, against none, on ${kind}`)
        for (const [name, body] of Object.entries(CASES)) {
          const [one, other] = await Promise.all(
            [old, young].map((server) => send(server, '/graphql', body(1))),
          )
          if (String(one) !== String(other)) throw new Error(`The two companies differ in ${name}.`)
          const rounds = await timeInTurn(
            (nth) => send(old, '/graphql', body(nth)),
            (nth) => send(young, '/graphql', body(nth)),
          )
          reportRatio(name, rounds, 'ms', { atMost: 1.2 })
        }
      }),
    )
  }
}
