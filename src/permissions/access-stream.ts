import { print } from '@apollo/client/utilities'
import { AccessAndDigestChangedDocument, AccessChangedDocument } from './generated.ts'
import { eventsOf } from './server-sent-events.ts'

/** Who is signed in, and all that they may do. */
export interface Access {
  /** Null when nobody is signed in. */
  readonly userId: string | null
  readonly permissions: readonly string[]
}

/** What the server sends. */
export interface AccessEvent extends Access {
  /** Changes with what they may do on single resources. An application's own schema need not have it. */
  readonly digest?: string
}

export interface AccessStream {
  url: string
  fetch: (url: string, init: RequestInit) => Promise<Response>
  onAccess: (access: AccessEvent) => void
  onError: (error: Error) => void
}

const WITH_DIGEST = { name: 'AccessAndDigestChanged', document: AccessAndDigestChangedDocument }
const WITHOUT_DIGEST = { name: 'AccessChanged', document: AccessChangedDocument }

const FIRST_RETRY_MS = 250
const LONGEST_RETRY_MS = 5_000
const SIGNED_OUT_RETRY_MS = 30_000
// The server sends a comment every 12 seconds, so this much silence is a connection that died unnoticed.
const SILENCE_MS = 30_000

/** Subscribes to `accessChanged`, and again whenever the connection ends, until the returned function is called. */
export function openAccessStream(stream: AccessStream): () => void {
  let connection: AbortController
  let timer: ReturnType<typeof setTimeout>
  let retryMs = FIRST_RETRY_MS
  let closed = false
  let subscription = WITH_DIGEST

  function schedule(action: () => void, ms: number): void {
    clearTimeout(timer)
    if (!closed) timer = setTimeout(action, ms)
  }

  function expectSignOfLife(): void {
    schedule(() => connection.abort(new Error('The server has gone silent.')), SILENCE_MS)
  }

  async function connect(): Promise<void> {
    connection = new AbortController()
    const users = new Set<string | null>()
    let failure: Error | undefined
    try {
      expectSignOfLife()
      for await (const event of eventsOf(
        await request(stream, subscription, connection.signal),
        connection.signal,
      )) {
        if (closed) break
        expectSignOfLife()
        const access = accessIn(event)
        if (!access) continue
        retryMs = FIRST_RETRY_MS
        users.add(access.userId)
        stream.onAccess(access)
      }
    } catch (thrown) {
      failure = thrown instanceof Error ? thrown : new Error(String(thrown))
    }
    connection.abort()
    if (failure?.message.includes('digest') && subscription === WITH_DIGEST) {
      subscription = WITHOUT_DIGEST
      return schedule(connect, 0)
    }
    const wasNeverSignedIn = users.size === 1 && users.has(null)
    // Jitter keeps a restarted server from meeting all its clients at once.
    schedule(connect, wasNeverSignedIn ? SIGNED_OUT_RETRY_MS : retryMs * (0.5 + Math.random() / 2))
    retryMs = Math.min(retryMs * 2, LONGEST_RETRY_MS)
    if (failure && !closed) stream.onError(failure)
  }

  void connect()
  return () => {
    closed = true
    clearTimeout(timer)
    connection.abort()
  }
}

async function request(
  { url, fetch }: AccessStream,
  subscription: typeof WITH_DIGEST,
  signal: AbortSignal,
): Promise<ReadableStream<Uint8Array>> {
  const response = await fetch(url, {
    method: 'POST',
    headers: { accept: 'text/event-stream', 'content-type': 'application/json' },
    body: JSON.stringify({
      operationName: subscription.name,
      query: print(subscription.document),
    }),
    signal,
  })
  const type = response.headers.get('content-type')
  if (response.ok && response.body && type?.startsWith('text/event-stream')) return response.body
  if (type?.includes('json') && (await response.text()).includes('digest'))
    throw new Error(`${url} has no digest.`)
  throw new Error(`${url} answered ${response.status} with ${type}, not with a stream of access changes.`)
}

function accessIn(event: string): AccessEvent | undefined {
  if (!event.trim()) return undefined
  const result: { data?: { accessChanged?: AccessEvent }; errors?: { message: string }[] } = JSON.parse(event)
  if (result.data?.accessChanged) return result.data.accessChanged
  throw new Error(result.errors?.[0]?.message ?? 'The server sent an event with no access in it.')
}
