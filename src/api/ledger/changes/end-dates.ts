import { sql } from 'kysely'
import type { Condition } from '../../db/dialect.ts'
import type { FactRow, FactTables } from '../../db/fact-tables.ts'
import { groupBy } from '../../values/lists.ts'
import type { Core } from '../core.ts'
import { dueToLeaveBy } from '../evaluator/in-sql.ts'
import { peopleWhere } from '../evaluator/people.ts'
import type { NewEvent } from '../events/record.ts'
import { recordEach } from '../events/record.ts'
import { grantOfRow } from '../grants.ts'
import { placed } from '../resource-key.ts'
import type { Transaction } from '../transaction.ts'
import { lapseRequests } from './lapse-requests.ts'
import { saveStatuses } from './save-standings.ts'
import { closeExpired } from './write-facts.ts'

// An end date takes effect by the clock alone. The next write then closes its fact and logs it, dated back to
// that instant. So no job has to run, and within a transaction no open fact is overdue.

function expiredBy(now: number): Condition {
  return sql`(closed_at is null and expires_at is not null and expires_at <= ${now})`
}

export async function hasEnded({ db, now }: Core): Promise<boolean> {
  // As minimums, which come from an index. Asked whether such a row exists, PostgreSQL scans the table for one.
  const { rows } = await sql`select 1 as found
    where (select min(expires_at) from grant_facts where closed_at is null and expires_at is not null) <= ${now()}
    or (select min(expires_at) from membership_facts where closed_at is null and expires_at is not null) <= ${now()}
    or (select min(lapses_at) from access_requests where closed_at is null) <= ${now()}
    or (select min(leaves_at) from users where leaves_at is not null and status <> 'DEACTIVATED') <= ${now()}`.execute(
    db,
  )
  return rows.length > 0
}

export async function closeEnded(tx: Transaction): Promise<void> {
  if (!(await hasEnded(tx))) return
  await closeExpiredFacts(tx)
  await deactivateLeavers(tx)
  await lapseRequests(tx)
}

async function closeExpiredFacts(tx: Transaction): Promise<void> {
  type Due<Table extends keyof FactTables> = FactRow<Table> & { expires_at: number }
  const due = async <Table extends 'grant_facts' | 'membership_facts'>(table: Table): Promise<Due<Table>[]> =>
    (
      await sql<
        Due<Table>
      >`select * from ${sql.id(table)} where ${expiredBy(tx.at)} order by expires_at, id`.execute(tx.db)
    ).rows
  const about = (
    fact: Due<'grant_facts' | 'membership_facts'>,
  ): Pick<NewEvent, 'at' | 'subjectId' | 'teamId'> => ({
    at: fact.expires_at,
    subjectId: fact.user_id ?? undefined,
    teamId: fact.team_id ?? undefined,
  })
  const grants = await recordEach(tx, await due('grant_facts'), (fact) => {
    const { roleId, on } = grantOfRow(fact)
    const action = fact.team_id === null ? 'grant.expired' : 'team.grant_expired'
    return { action, ...about(fact), before: [placed(roleId, on)], detail: { roleId, on } }
  })
  await closeExpired(tx, 'grant_facts', grants)
  const memberships = await recordEach(tx, await due('membership_facts'), (fact) => ({
    action: 'member.expired',
    ...about(fact),
  }))
  await closeExpired(tx, 'membership_facts', memberships)
}

async function deactivateLeavers(tx: Transaction): Promise<void> {
  // Read as at the beginning of time, so that they have the status that they are leaving.
  const leavers = await peopleWhere({ ...tx, now: () => 0 }, dueToLeaveBy(tx.at))
  const byInstant = groupBy(leavers, ({ leavesAt }) => leavesAt ?? tx.at)
  for (const [at, people] of [...byInstant].sort(([a], [b]) => a - b)) {
    const effects = people.map((person) => ({
      edit: { person },
      before: person,
      after: { ...person, status: 'DEACTIVATED' as const },
    }))
    await saveStatuses({ ...tx, at }, effects, null)
  }
}
