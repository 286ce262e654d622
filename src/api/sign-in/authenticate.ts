import { loadViewer, type Viewer } from '../access/viewer.ts'
import type { Services } from '../services.ts'
import { MINUTE } from '../values/time.ts'
import { hashSecret } from './secrets.ts'

/** Who a request is from. An Authorization header that fails does not fall back on the session. */
export async function authenticate(services: Services, request: Request): Promise<Viewer | null> {
  const bearer = request.headers.get('authorization')?.match(/^Bearer +(\S*)/i)?.[1]
  const secret = bearer ?? services.sessionJar.read(request)
  if (!secret) return null

  const viewer = await loadViewer(services, { hash: hashSecret(secret) })
  if (viewer?.credential.kind !== (bearer ? 'token' : 'session')) return null

  // To the minute, so that reading does not mean writing; and a failure to note it refuses nobody.
  const now = services.now()
  if (now - (viewer.credential.last_used_at ?? 0) >= MINUTE) {
    await services.db
      .updateTable('credentials')
      .set({ last_used_at: now })
      .where('id', '=', viewer.credential.id)
      .execute()
      .catch((error: unknown) => services.log.error({ err: error }, 'Could not note the use of a credential'))
  }
  return viewer
}
