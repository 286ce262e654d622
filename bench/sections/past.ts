import { roledesk } from '../../test/built.ts'
import { KINDS, whileServing } from '../companies.ts'
import { operation, send } from '../http.ts'
import { median, millisecondsOf } from '../measure.ts'
import { heading, reportLine } from '../report.ts'
import { upgradedCompany } from '../upgraded-company.ts'

const DAY = '2025-03-01'
const SPANS = {
  'one day': { from: `${DAY}T00:00:00Z`, to: `${DAY}T23:59:59.999Z` },
  'all time': { from: '1970-01-01T00:00:00Z', to: '2026-01-01T00:00:00Z' },
}
const SUBJECTS = {
  'a common role': { roleId: 'auditor' },
  'a rare role': { roleId: 'custom-7' },
  'a common permission': { permission: 'view_users' },
  'a rare permission': { permission: 'manage_api_tokens' },
}
const PAGE_INFO = 'pageInfo { hasNextPage hasPreviousPage }'
const PERIODS = `edges { node { name roleTitle from until grantedByName reason assumed } } ${PAGE_INFO}`
const EVENTS = `edges { node { at sentence roleChange { undone } } } ${PAGE_INFO}`
const CALLS = 3

const periods = (filter: object) => (fields: string) =>
  operation(
    `query ($filter: AccessHistoryFilter!) { accessHistory(first: 50, filter: $filter) { ${fields} } }`,
    { filter },
  )
const events = (filter: object) => (fields: string) =>
  operation(`query ($filter: AuditFilter) { auditEvents(first: 50, filter: $filter) { ${fields} } }`, {
    filter,
  })

/** Each case's request for some fields, and the fields of its page. */
function cases(): [name: string, body: (fields: string) => string, page: string][] {
  const asked = Object.entries({ ...SUBJECTS, 'one person': { userId: '4242' }, everybody: {} })
  const logged = Object.entries({
    ...SUBJECTS,
    'a common role in one month': { roleId: 'auditor', during: { from: '2024-06-01', to: '2024-06-30' } },
    'one person and permission': { personId: '4242', withRoleEdits: true, permission: 'view_users' },
  })
  type Case = ReturnType<typeof cases>[number]
  return [
    ...Object.entries(SPANS).flatMap(([when, span]) =>
      asked.map(
        ([name, filter]): Case => [`past access, ${when}, ${name}`, periods({ ...span, ...filter }), PERIODS],
      ),
    ),
    ...logged.map(([name, filter]): Case => [`the log, ${name}`, events(filter), EVENTS]),
  ]
}

export async function past(): Promise<void> {
  for (const kind of KINDS) {
    const company = await upgradedCompany(kind)
    heading(`The past of 100,000 users with 1,000,000 events, on ${kind}`)
    await whileServing(company, async (server) => {
      async function timeOf(body: string): Promise<string> {
        const times: number[] = []
        while (times.length < CALLS) times.push(await millisecondsOf(() => send(server, '/graphql', body)))
        return `${median(times).toFixed(0).padStart(5)} ms`
      }
      for (const [name, body, page] of cases())
        reportLine(name, `page ${await timeOf(body(page))}, count ${await timeOf(body('totalCount'))}`, null)
    })
    let lines = 0
    const milliseconds = await millisecondsOf(async () => {
      lines =
        (await roledesk('export', 'access', '--at', DAY, '--db', company.location)).split('\n').length - 1
    })
    reportLine('export access --at', `${(milliseconds / 1000).toFixed(1)} s for ${lines} lines`, null)
  }
}
