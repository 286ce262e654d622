import { sql } from 'kysely'
import type { Condition } from '../../db/dialect.ts'
import { groupBy } from '../../values/lists.ts'
import type { Core } from '../core.ts'
import { peopleWhere } from '../evaluator/people.ts'
import { dueToLeaveBy } from '../evaluator/sql-face.ts'
import { recordEach } from '../events/record.ts'
import { factsIn } from '../facts.ts'
import type { Transaction } from '../transaction.ts'
import { saveStatuses } from './save-standings.ts'
import { closeGrants } from './write-facts.ts'

// An end date takes effect by the clock alone. The next write then closes its fact and logs it, dated back to
// that instant. So no job has to run, and within a transaction no open fact is overdue.

function expiredBy(now: number): Condition {
  return sql`(closed_at is null and expires_at is not null and expires_at <= ${now})`
}

export async function hasEnded({ db, now }: Core): Promise<boolean> {
  // As minimums, which come from an index. Asked whether such a row exists, PostgreSQL scans the table for one.
  const { rows } = await sql`select 1 as found
    where (select min(expires_at) from grant_facts where closed_at is null and expires_at is not null) <= ${now()}
    or (select min(leaves_at) from users where leaves_at is not null and status <> 'DEACTIVATED') <= ${now()}`.execute(
    db,
  )
  return rows.length > 0
}

export async function closeEnded(tx: Transaction): Promise<void> {
  if (!(await hasEnded(tx))) return
  await closeExpiredGrants(tx)
  await deactivateLeavers(tx)
}

async function closeExpiredGrants(tx: Transaction): Promise<void> {
  const expired = await factsIn(tx.db)
    .selectFrom('grant_facts')
    .select(['id', 'user_id', 'role_id', 'expires_at'])
    .where(expiredBy(tx.at))
    .orderBy('expires_at')
    .orderBy('id')
    .$narrowType<{ expires_at: number }>()
    .execute()
  const logged = await recordEach(tx, expired, ({ user_id, role_id, expires_at }) => ({
    action: 'grant.expired',
    at: expires_at,
    subjectId: user_id,
    before: [role_id],
    detail: { roleId: role_id },
  }))
  await closeGrants(
    tx,
    logged.map(([{ user_id, role_id, expires_at }, eventId]) => ({
      user_id,
      role_id,
      closed_at: expires_at,
      closed_by: eventId,
    })),
  )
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
