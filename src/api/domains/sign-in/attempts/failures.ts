import { sql } from 'kysely'
import { exclusively, type Store } from '../../../db/store.ts'
import type { FailedSignIns } from '../../../generated.ts'
import { VISITOR } from '../../../ledger/caller.ts'
import type { Core } from '../../../ledger/core.ts'
import { recordEvent } from '../../../ledger/events/record.ts'
import type { Transaction } from '../../../ledger/transaction.ts'
import { isRefusal } from '../../../values/refusal.ts'
import { slowedForCode } from '../second-factor/second-factor.ts'
import type { NewSession } from '../sessions.ts'

const NOBODY = 0

/**
 * Counts a wrong password or code. Only the first since a user's last sign-in is logged, and that next sign-in says how
 * many there were, so strangers cannot fill the log. An address that nobody has is counted too, so that it takes as long.
 */
export function noteFailure(core: Core, userId: number | null, wrong: 'password' | 'code'): Promise<void> {
  // Not `transact`: this alters nobody's access, so no browser should be told of it.
  return exclusively(core, async (db) => {
    const at = core.now()
    const { times } = await db
      .insertInto('failed_sign_ins')
      .values({ user_id: userId ?? NOBODY, times: 1, last_at: at })
      .onConflict((conflict) =>
        conflict.column('user_id').doUpdateSet({ times: sql`failed_sign_ins.times + 1`, last_at: at }),
      )
      .returning('times')
      .executeTakeFirstOrThrow()
    if (userId === null || times > 1) return
    await recordEvent(
      { db, dialect: core.dialect, at, caller: VISITOR },
      { action: 'sign_in.failed', subjectId: userId, detail: { wrong } },
    )
  })
}

/** Wraps a sign-in that calls `spendCode`. */
export function signInWithCode(
  core: Core,
  userId: number,
  code: string | null | undefined,
  attempt: () => Promise<NewSession>,
): Promise<NewSession> {
  return slowedForCode(core, userId, code, () =>
    attempt().catch(async (error: unknown) => {
      if (code && isRefusal(error) && error.extensions.field === 'code')
        await noteFailure(core, userId, 'code')
      throw error
    }),
  )
}

/** Starts the count again, and gives what it had reached. */
export async function clearFailures({ db }: Transaction, userId: number): Promise<number | undefined> {
  return (
    await db.deleteFrom('failed_sign_ins').where('user_id', '=', userId).returning('times').executeTakeFirst()
  )?.times
}

export async function loadFailures(
  { db, dialect }: Store,
  userIds: readonly number[],
): Promise<(FailedSignIns | null)[]> {
  const rows = await db
    .selectFrom('failed_sign_ins')
    .selectAll()
    .where(dialect.isIn('user_id', userIds))
    .execute()
  const failures = new Map(rows.map((row) => [row.user_id, { count: row.times, lastAt: row.last_at }]))
  return userIds.map((id) => failures.get(id) ?? null)
}
