import { type Db, exclusively } from '../../../db/store.ts'
import type { Row } from '../../../db/tables.ts'
import type { Core } from '../../../ledger/core.ts'
import { refusal } from '../../../values/refusal.ts'
import { MINUTE } from '../../../values/time.ts'

/** Allows `burst` attempts at once, and forgives one every `interval`. */
export interface Counter {
  name: string
  burst: number
  interval: number
}

/**
 * Runs `attempt`, and counts it if it throws. It is counted first and forgiven afterwards, so that guesses
 * made in parallel, on any number of servers, cannot all pass before one of them has failed.
 */
export async function slowed<Result>(
  core: Core,
  counters: Counter[],
  attempt: () => Promise<Result>,
): Promise<Result> {
  await countAttempt(core, counters)
  const result = await attempt()
  await exclusively(core, async (db) => {
    for (const { name, interval } of counters) {
      await db
        .updateTable('attempts')
        .set((eb) => ({ clear_at: eb('clear_at', '-', interval) }))
        .where('counter', '=', name)
        .execute()
    }
  })
  return result
}

/** Counts one attempt on every counter, or refuses and counts none: knocking does not lengthen the wait. */
export async function countAttempt(core: Core, counters: Counter[]): Promise<void> {
  // Refusing without the write lock keeps a flood of guesses from holding up everybody's changes.
  await afterAttempt(core.db, counters, core.now())
  // Not `transact`: this alters nobody's access, so no browser should be told of it.
  await exclusively(core, async (db) => {
    const now = core.now()
    await db.deleteFrom('attempts').where('clear_at', '<=', now).execute()
    await db
      .insertInto('attempts')
      .values(await afterAttempt(db, counters, now))
      .onConflict((conflict) =>
        conflict.column('counter').doUpdateSet((eb) => ({ clear_at: eb.ref('excluded.clear_at') })),
      )
      .execute()
  })
}

async function afterAttempt(db: Db, counters: Counter[], now: number): Promise<Row<'attempts'>[]> {
  const names = counters.map(({ name }) => name)
  const stored = await db.selectFrom('attempts').selectAll().where('counter', 'in', names).execute()
  let wait = 0
  const rows = counters.map(({ name, burst, interval }) => {
    const clearAt = Math.max(now, stored.find((row) => row.counter === name)?.clear_at ?? 0) + interval
    wait = Math.max(wait, clearAt - now - burst * interval)
    return { counter: name, clear_at: clearAt }
  })
  if (wait === 0) return rows

  const minutes = Math.ceil(wait / MINUTE)
  throw refusal(
    'RATE_LIMITED',
    `There have been too many attempts. Try again in ${minutes === 1 ? 'a minute' : `${minutes} minutes`}.`,
    { retryAfter: Math.ceil(wait / 1000) },
  )
}
