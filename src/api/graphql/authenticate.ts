import { isLocked } from '../db/faults.ts'
import type { Viewer } from '../ledger/caller.ts'
import { loadViewer } from '../ledger/evaluator/viewer.ts'
import { hashSecret } from '../values/secrets.ts'
import { MINUTE } from '../values/time.ts'
import type { Services } from './services.ts'

/** Who a request is from. An Authorization header that fails does not fall back on the session. */
export async function authenticate(services: Services, request: Request): Promise<Viewer | null> {
  const bearer = request.headers.get('authorization')?.match(/^Bearer +(\S*)/i)?.[1]
  const secret = bearer ?? services.sessionJar.read(request)
  if (!secret) return null

  const viewer = await loadViewer(services, { hash: hashSecret(secret) })
  if (viewer?.kind !== (bearer ? 'token' : 'person')) return null

  // To the minute, so that reading does not mean writing.
  if (services.now() - (viewer.credential.last_used_at ?? 0) >= MINUTE)
    await noteUse(services, viewer.credential.id)
  return viewer
}

/** Never waits for a lock and never refuses anybody: a later request notes the use instead. */
async function noteUse({ db, dialect, now, log }: Services, id: number): Promise<void> {
  const unlessLocked = db
    .selectFrom('credentials')
    .select('id')
    .where('id', '=', id)
    .$if(dialect.name === 'postgres', (query) => query.forUpdate().skipLocked())
  try {
    await db.updateTable('credentials').set({ last_used_at: now() }).where('id', 'in', unlessLocked).execute()
  } catch (error) {
    if (!isLocked(error)) log.error({ err: error }, 'Could not note the use of a credential')
  }
}
