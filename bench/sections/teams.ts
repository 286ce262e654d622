import { sql } from 'kysely'
import { SCHEMA_VERSION } from '../../src/api/db/migrate.ts'
import { storedTablesAt } from '../../src/api/domains/backup/index.ts'
import { closeStore, openStore } from '../../src/server/database/open-store.ts'
import { ask } from '../../test/built.ts'
import type { Company, Served } from '../companies.ts'
import { KINDS, whileServing } from '../companies.ts'
import { operation, send } from '../http.ts'
import { millisecondsOf, timeInTurn } from '../measure.ts'
import { DIRECT, office, organisedCompany } from '../organised-company.ts'
import { heading, reportLine, reportRatio } from '../report.ts'

const GRANT = 'expiresAt role { id title } on { type id title } team { id name }'
const PAGE_INFO = 'pageInfo { hasNextPage hasPreviousPage }'
const CHECK = `query ($id: ID, $on: ResourceInput) { user(id: $id) { id status permissions(on: $on) } }`
const TEAM = `query ($name: String) { team(name: $name) { name owners { name } grants { ${GRANT} }
  members(first: 50) { edges { node { owner expiresAt user { name email status } } } ${PAGE_INFO} } } }`
const USERS = `query ($filter: UserFilter) { users(first: 50, filter: $filter) { edges { node { name allGrants { ${GRANT} } } } ${PAGE_INFO} } }`
const RESOURCES = `query ($search: String) { resources(first: 8, typeIn: ["office"], search: $search) { edges { node { id title } } } }`
const OUTCOME = 'userCount effects { user { name } gained } gained { permission userCount }'

/** A member of Team 4 and of Half, with no role of their own. */
const MEMBER = '7'
const ON = office(5)
const THROUGH_TEAM = operation(CHECK, { id: MEMBER, on: ON })

const GROWING = {
  'a check through a team, on an office': THROUGH_TEAM,
  "a team's page, 50 members": operation(TEAM, { name: 'Team 4' }),
  "a team's page, half of all users": operation(TEAM, { name: 'Half' }),
  'who has this, on one office': operation(USERS, {
    filter: { hasPermission: 'view_hiring_dashboard', on: ON },
  }),
  'who has this, for the whole company': operation(USERS, {
    filter: { hasPermission: 'view_hiring_dashboard' },
  }),
  'who has this, a rare permission': operation(USERS, { filter: { hasPermission: 'manage_roles' } }),
  "a role's members": operation(USERS, { filter: { holdsRole: 'hiring_member' } }),
  'users in one team': operation(USERS, { filter: { teamIn: ['1'] } }),
  'the picker, before typing': operation(RESOURCES, { search: '' }),
  'the picker, one office': operation(RESOURCES, { search: 'office 9876' }),
}

async function rowsIn({ location }: Company): Promise<number> {
  const store = await openStore(location)
  let rows = 0
  for (const table of storedTablesAt(store.dialect, SCHEMA_VERSION))
    rows += Number(
      (await sql<{ count: number }>`select count(*) as count from ${sql.id(table)}`.execute(store.db)).rows[0]
        ?.count,
    )
  await closeStore(store)
  return rows
}

async function grantToHalf(company: Company, server: Served): Promise<void> {
  const [{ url }, { token }] = [server, company]
  const { id } = (await ask(url, token, '{ team(name: "Half") { id } }')).data.team
  const change = { roles: { userIds: [], teamIds: [id], grant: [{ roleId: 'premium' }] } }
  const start = performance.now()
  const { data } = await ask(
    url,
    token,
    `query ($change: ChangeInput!) { previewChange(change: $change) { ${OUTCOME} } }`,
    { change },
  )
  const { userCount, effects } = data.previewChange
  reportLine(
    'previewing a role for half of all users',
    `${Math.round(performance.now() - start)} ms, ${effects.length} of ${userCount} listed`,
    effects.length < userCount,
  )
  const before = await rowsIn(company)
  const saving = await millisecondsOf(() =>
    send(
      server,
      '/graphql',
      operation('mutation ($change: ChangeInput!) { applyChange(change: $change) { id } }', { change }),
    ),
  )
  const written = (await rowsIn(company)) - before
  reportLine('saving it', `${Math.round(saving)} ms, ${written} rows`, written < 10)
}

export async function teams(): Promise<void> {
  for (const kind of KINDS) {
    const [smaller, larger] = [await organisedCompany(kind, 10_000), await organisedCompany(kind, 100_000)]
    await whileServing(smaller, (small) =>
      whileServing(larger, async (large) => {
        heading(`100,000 users in 2,000 teams, with 100,000 resources, on ${kind}`)
        const task = (server: Served, body: string) => () => send(server, '/graphql', body)
        for (const id of [MEMBER, DIRECT]) {
          const { data } = await ask(large.url, larger.token, CHECK, { id, on: ON })
          if (!data.user.permissions.includes('view_hiring_dashboard'))
            throw new Error(`User ${id} should pass the check.`)
        }
        const direct = task(large, operation(CHECK, { id: DIRECT }))
        reportRatio(
          'a check through a team, against a direct grant',
          await timeInTurn(task(large, THROUGH_TEAM), direct),
          'ms',
          { atMost: 1.5 },
        )
        for (const [name, body] of Object.entries(GROWING))
          reportRatio(
            `ten times the rows: ${name}`,
            await timeInTurn(task(large, body), task(small, body)),
            'ms',
            { atMost: 2 },
          )
        await grantToHalf(larger, large)
      }),
    )
  }
}
