import type { ApolloClient } from '@apollo/client'
import { type Access, type AccessEvent, openAccessStream } from './access-stream.ts'
import { shareStream } from './shared-stream.ts'
import { verdictsOf } from './verdicts.ts'

/** The access that holds now, and whether it is somebody else's than before. */
export interface AccessChange extends Access {
  /** True after a sign-in or sign-out that this client took no part in, such as one in another tab. */
  readonly userChanged: boolean
}

/** Where `followAccess` listens, and whom it tells. */
export interface FollowAccessOptions {
  /** The GraphQL endpoint. By default `/graphql`. */
  url?: string
  /** Called after a change, once the verdicts have followed. The place to drop data that is cached. */
  onChange?: (change: AccessChange) => void
  /** Called when a connection fails. Another follows by itself. */
  onError?: (error: Error) => void
  /** Replaces `fetch`, to add a header or send cookies to another origin. */
  fetch?: (url: string, init: RequestInit) => Promise<Response>
  /** Tabs with the same URL and channel share a connection. Give each user their own where tabs can differ. */
  channel?: string
}

/**
 * Keeps every `PermissionsQuery` and `usePermissions` under this client up to date as the user's access
 * changes or expires. Returns a function that stops it.
 */
export function followAccess(client: ApolloClient, options: FollowAccessOptions = {}): () => void {
  const { url = '/graphql', channel = '', onChange, onError = () => {} } = options
  const send = options.fetch ?? ((...request) => fetch(...request))
  const verdicts = verdictsOf(client)
  let last: AccessEvent | undefined
  let stopped = false

  async function onAccess(event: AccessEvent): Promise<void> {
    const { digest, ...access } = event
    const previous = last
    last = event
    // An event only prompts a check. Verdicts come through this client's own link, never from another tab.
    const overturned = await verdicts.reconcile(access.permissions)
    const userChanged = previous !== undefined && previous.userId !== access.userId
    const changed = overturned || userChanged || (previous !== undefined && !holdTheSame(previous, event))
    if (changed && !stopped) onChange?.({ ...access, userChanged })
  }

  const stream = shareStream<AccessEvent>(
    `roledesk access ${url} ${channel}`,
    (emit) => openAccessStream({ url, fetch: send, onAccess: emit, onError }),
    onAccess,
  )

  // An application empties its store at sign-in and sign-out, and the open stream is still the old user's.
  async function startAfresh(): Promise<void> {
    last = undefined
    stream.takeOver()
  }

  const subscriptions = [client.onClearStore(startAfresh), client.onResetStore(startAfresh)]
  return () => {
    stopped = true
    for (const unsubscribe of subscriptions) unsubscribe()
    stream.leave()
  }
}

function holdTheSame(a: AccessEvent, b: AccessEvent): boolean {
  return a.digest === b.digest && [...a.permissions].sort().join() === [...b.permissions].sort().join()
}
