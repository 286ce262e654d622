import { isLocked } from '../db/faults.ts'
import { type Db, exclusively, isLockedHere } from '../db/store.ts'
import { isUseDue } from '../ledger/last-use.ts'
import type { Services } from './services.ts'

interface Use {
  table: 'credentials' | 'directory_tokens'
  id: number
  at: number
}

/** The latest use of each token or sign-in that is waiting for SQLite's lock. */
const waitingUses = new WeakMap<Db, Map<string, Use>>()

/** Never keeps the request waiting for a lock, and never refuses it. */
export async function noteUse(
  services: Services,
  table: Use['table'],
  { id, last_used_at }: { id: number; last_used_at: number | null },
): Promise<void> {
  const use = { table, id, at: services.now() }
  if (!isUseDue(use.at, last_used_at)) return
  if (isLockedHere(services)) return noteOnceUnlocked(services, use)
  await write(services, services.db, use).catch((error: unknown) =>
    isLocked(error) ? noteOnceUnlocked(services, use) : report(services, error),
  )
}

/** It may be the token's only use, so no later request can be counted on to note it. */
function noteOnceUnlocked(services: Services, use: Use): void {
  const waiting = waitingUses.get(services.db) ?? new Map<string, Use>()
  const key = `${use.table} ${use.id}`
  const isQueued = waiting.has(key)
  waitingUses.set(services.db, waiting.set(key, use))
  if (isQueued) return
  exclusively(services, (db) => write(services, db, waiting.get(key) ?? use), Number.POSITIVE_INFINITY)
    .catch((error: unknown) => report(services, error))
    .finally(() => waiting.delete(key))
}

async function write({ dialect }: Services, db: Db, { table, id, at }: Use): Promise<void> {
  // On PostgreSQL, whoever has locked the row is ending the credential or noting its use.
  const unlessLocked = db
    .selectFrom(table)
    .select('id')
    .where('id', '=', id)
    .where((eb) => eb('last_used_at', 'is', null).or('last_used_at', '<', at))
    .$if(dialect.name === 'postgres', (query) => query.forUpdate().skipLocked())
  await db.updateTable(table).set({ last_used_at: at }).where('id', 'in', unlessLocked).execute()
}

function report({ log }: Services, error: unknown): void {
  log.error({ err: error }, 'Could not note the use of a credential')
}
