import { bearerIn } from '../../graphql/authenticate.ts'
import { maskError } from '../../graphql/mask-error.ts'
import { noteUse } from '../../graphql/note-use.ts'
import type { Reply, Call as Request } from '../../graphql/protocol.ts'
import type { Services } from '../../graphql/services.ts'
import { DIRECTORY } from '../../ledger/caller.ts'
import type { Core } from '../../ledger/core.ts'
import { transact } from '../../ledger/transaction.ts'
import { isRefusal } from '../../values/refusal.ts'
import { findToken, isLive, noteRefusal } from '../directory/index.ts'
import { type Answer, answer, type Call, resourceAt } from './endpoints.ts'
import { errorBody, ScimError } from './errors.ts'
import { readBody } from './request.ts'

export const ROOT = '/scim/v2'
const MEDIA_TYPE = 'application/scim+json'

const MOST_SHOWN = 200

export async function serve(services: Services, request: Request): Promise<Reply> {
  const { path, query, requestId } = request
  const secret = bearerIn(request.header('authorization')) ?? ''
  const call: Call = {
    core: services,
    base: services.publicUrl + ROOT,
    method: request.method === 'HEAD' ? 'GET' : request.method,
    segments: path.slice(ROOT.length).split('/').filter(Boolean).map(decoded),
    parameters: Object.fromEntries(new URLSearchParams(query)),
    body: {},
    // The token may have been revoked during the wait for the lock.
    write: (work) => transact(services, DIRECTORY, (tx) => assertLive(tx, secret).then(() => work(tx))),
  }
  let isOurs = false
  try {
    const token = await findToken(services, secret)
    isOurs = token !== undefined
    if (!token || !isLive(token, services.now())) throw unauthorised(isOurs)
    await noteUse(services, 'directory_tokens', token)
    if (['POST', 'PUT', 'PATCH'].includes(call.method)) call.body = await readBody(request)
    return respond(await answer(call))
  } catch (error) {
    const refused = scimErrorOf(error, services, requestId)
    const { status, message, scimType } = refused
    // A stranger must not be able to write to the list. Providers ask for what is not there all the time.
    if (isOurs && status !== 503 && !(status === 404 && call.method === 'GET'))
      await listOnPage(call, refused).catch((err: unknown) =>
        services.log.error({ err, requestId }, 'Could not list a refusal'),
      )
    const headers = status === 401 ? { 'www-authenticate': 'Bearer' } : undefined
    return respond({ status, body: errorBody(status, message, scimType), headers })
  }
}

function decoded(segment: string): string {
  try {
    return decodeURIComponent(segment)
  } catch {
    return segment
  }
}

export function respond({ status, body, headers }: Answer): Reply {
  return { status, headers: { 'content-type': MEDIA_TYPE, ...headers }, body: body && JSON.stringify(body) }
}

function unauthorised(hasEnded: boolean): ScimError {
  const cause = hasEnded ? 'This token has been revoked or replaced.' : 'This is not a directory token.'
  return new ScimError(
    401,
    `${cause} Send the one from Roledesk's Directory page, as Authorization: Bearer TOKEN.`,
  )
}

async function assertLive(core: Core, secret: string): Promise<void> {
  const token = await findToken(core, secret)
  if (!token || !isLive(token, core.now())) throw unauthorised(true)
}

/** Never 401 or 403 for a rule's refusal: Entra takes those to mean that the token is bad, and stops. */
function scimErrorOf(error: unknown, { log }: Services, requestId: string): ScimError {
  if (error instanceof ScimError) return error
  if (isRefusal(error)) {
    const { code, managed } = error.extensions
    if (code === 'LAST_ADMIN') return new ScimError(409, error.message)
    return new ScimError(400, error.message, managed || code === 'SEPARATION' ? 'mutability' : 'invalidValue')
  }
  const { message, extensions } = maskError(error, log, requestId)
  return new ScimError(extensions.reason ? 503 : 500, message)
}

async function listOnPage(
  { core, method, segments, body }: Call,
  { status, message }: ScimError,
): Promise<void> {
  const resource = resourceAt(segments)
  const id = resource?.rowIdIn(segments[1] ?? '') ?? 0
  const subject = await resource?.describe(core, id, body)
  const warning = await resource?.warning?.(core, id, method, body)
  const storable = (text: string): string => text.replace(/[\0\p{Surrogate}]/gu, '\ufffd')
  await noteRefusal(core, {
    request: storable(`${method} /${segments.join('/')}`.slice(0, MOST_SHOWN)),
    subject: subject ? storable(subject.slice(0, MOST_SHOWN)) : null,
    status,
    cause: storable(warning ? `${warning} ${message}` : message),
  })
}
