import type { Viewer } from '../ledger/caller.ts'
import { currentSource } from '../ledger/evaluator/memory.ts'
import { DATABASE, type Source } from '../ledger/evaluator/stored-access.ts'
import { loadViewer } from '../ledger/evaluator/viewer.ts'
import { hashSecret } from '../values/secrets.ts'
import { noteUse } from './note-use.ts'
import type { Services } from './services.ts'

export interface Authenticated {
  viewer: Viewer | null
  /** Where the rest of the request may look people up. */
  source: Source
}

/** Who a request is from. An Authorization header that fails does not fall back on the session. */
export async function authenticate(services: Services, request: Request): Promise<Authenticated> {
  const bearer = bearerIn(request.headers.get('authorization'))
  if (bearer !== undefined) return withToken(services, bearer)
  return {
    viewer: await viewerWith(services, 'person', services.sessionJar.read(request), DATABASE),
    source: DATABASE,
  }
}

/** Applications ask all day, so theirs are the requests that may be answered from memory. */
export async function withToken(services: Services, secret: string | undefined): Promise<Authenticated> {
  const source = secret ? await currentSource(services) : DATABASE
  return { viewer: await viewerWith(services, 'token', secret, source), source }
}

async function viewerWith(
  services: Services,
  kind: Viewer['kind'],
  secret: string | undefined,
  source: Source,
): Promise<Viewer | null> {
  const viewer = secret ? await loadViewer(services, { hash: hashSecret(secret) }, source) : null
  if (viewer?.kind !== kind) return null
  await noteUse(services, 'credentials', viewer.credential)
  return viewer
}

export function bearerIn(authorization: string | null): string | undefined {
  return authorization?.match(/^Bearer +(\S*)/i)?.[1]
}
