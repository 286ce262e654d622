import type { ChangeNotices } from '../../db/poll-changes.ts'
import { LIMITS } from '../../graphql/limits/limits.ts'
import type { Core } from '../../ledger/core.ts'
import { logFollower } from '../../ledger/history/touched.ts'
import { refusal } from '../../values/refusal.ts'
import { giveWay } from '../../values/turns.ts'

/** What it takes to follow changes. */
export type Watching = Core & { notices: ChangeNotices }

export interface Stream {
  credentialId: number
  /** Whose changes it must hear of. Null for anybody's, while it is reading who that is. */
  userIds: number[] | null
  /** At most so many changes have been made to its users' access since it was last woken. */
  wake(alterations: number): void
}

/** A server's open streams, and how far it has read the log for them. */
interface Audience {
  streams: Set<Stream>
  /** Settles once every later change is sure to be noticed. */
  isListening: Promise<unknown>
  leave(): void
}

const audiences = new WeakMap<ChangeNotices, Audience>()

export function countStreams({ notices }: Watching): number {
  return audiences.get(notices)?.streams.size ?? 0
}

/** Wakes the stream at each change that touches its users, from when this resolves until what it gives is called. */
export async function openStream(services: Watching, stream: Stream): Promise<() => void> {
  const audience = audiences.get(services.notices) ?? gather(services)
  const { streams } = audience
  const limit = LIMITS.streams
  if ([...streams].filter(({ credentialId }) => credentialId === stream.credentialId).length >= limit) {
    const message = `This sign-in or token already has ${limit} subscriptions open. Close one first.`
    throw refusal('LIMIT_EXCEEDED', message, { limitName: 'streams', limit })
  }
  streams.add(stream)
  await audience.isListening
  return () => {
    streams.delete(stream)
    if (streams.size === 0) audience.leave()
  }
}

function gather(services: Watching): Audience {
  const streams = new Set<Stream>()
  const followLog = logFollower()
  let isQueued = false

  async function wake(userIds: number[] | null, alterations: number): Promise<void> {
    const touched = userIds && new Set(userIds)
    for (const stream of [...streams]) {
      if (touched && stream.userIds && !stream.userIds.some((id) => touched.has(id))) continue
      stream.wake(alterations)
      await giveWay()
    }
  }

  function catchUp(): Promise<void> {
    isQueued = false
    // If the log cannot be read, each stream finds out for itself.
    return followLog(services, wake).catch(() => wake(null, Infinity))
  }

  const isListening = catchUp()
  let caughtUp = isListening
  const unsubscribe = services.notices.subscribe(() => {
    if (!isQueued) caughtUp = caughtUp.then(catchUp)
    isQueued = true
  })
  const audience = {
    streams,
    isListening,
    leave(): void {
      unsubscribe()
      audiences.delete(services.notices)
    },
  }
  audiences.set(services.notices, audience)
  return audience
}
