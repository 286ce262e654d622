import { Repeater } from 'graphql-yoga'
import { VISITOR } from '../../ledger/caller.ts'
import type { Holdings } from '../../ledger/evaluator/holdings.ts'
import { FOREVER, limitedRights, permissionsOn } from '../../ledger/evaluator/holdings.ts'
import { loadViewer } from '../../ledger/evaluator/viewer.ts'
import { ownershipsOf } from '../../ledger/rules/owners.ts'
import { hashSecret } from '../../values/secrets.ts'
import { HOUR } from '../../values/time.ts'
import { openStream, type Stream, type Watching } from './streams.ts'

export interface ViewerAccess {
  userId: string | null
  permissions: string[]
  digest: string
}

/** The viewer's access now, and again each time it differs or may have differed meanwhile, until they are signed out. */
export function watchAccess(
  services: Watching,
  credentialId: number | undefined,
): AsyncIterable<ViewerAccess> {
  return new Repeater<ViewerAccess>(async (push, stop) => {
    let wake = (): void => undefined
    let stopped = false
    let timer: ReturnType<typeof setTimeout> | undefined
    let heard = 0
    const stream: Stream = {
      credentialId: credentialId ?? 0,
      userIds: null,
      wake(alterations): void {
        heard += alterations
        wake()
      },
    }
    // A visitor's has one event and then ends.
    const close = credentialId === undefined ? undefined : await openStream(services, stream)
    stop.then(() => {
      stopped = true
      wake()
    })

    try {
      let sent = ''
      let unsent = 0
      while (!stopped) {
        // Set before reading, so that a change during the read is not missed.
        const woken = new Promise<void>((resolve) => {
          wake = resolve
        })
        unsent += heard
        heard = 0
        const { access, nextEnd } = await readAccess(services, credentialId, stream)
        // Two changes can cancel out between two reads, and the subscriber may have asked for a verdict in between.
        if (JSON.stringify(access) !== sent || unsent > 1) {
          await push(access)
          sent = JSON.stringify(access)
          unsent = 0
        }
        if (access.userId === null) break
        timer = setTimeout(wake, Math.min(nextEnd - services.now(), HOUR))
        await woken
        clearTimeout(timer)
      }
    } finally {
      close?.()
      stop()
    }
  })
}

/** Also tells the stream whose changes it must hear of. `nextEnd` is when something of it runs out unannounced. */
async function readAccess(
  services: Watching,
  credentialId: number | undefined,
  stream: Stream,
): Promise<{ access: ViewerAccess; nextEnd: number }> {
  stream.userIds = null
  const viewer = credentialId === undefined ? null : await loadViewer(services, { id: credentialId })
  stream.userIds = viewer ? [(viewer.viewedBy ?? viewer).id, viewer.viewedId ?? viewer.id] : []
  const owned = await ownershipsOf(services, viewer ?? VISITOR)
  const holdings: Holdings = viewer?.holdings ?? new Map()
  const beyondPermissions = [
    limitedRights(holdings).sort(),
    owned.map(({ team }) => team.id),
    viewer?.needsTwoStep,
  ]
  const ends = [
    ...holdings.values(),
    ...(viewer?.viewedBy?.holdings.values() ?? []),
    ...owned.map(({ expiresAt }) => expiresAt ?? FOREVER),
  ]
  return {
    access: {
      userId: viewer && String(viewer.id),
      permissions: permissionsOn(services.policy, holdings),
      digest: hashSecret(JSON.stringify(beyondPermissions)).slice(0, 16),
    },
    nextEnd: ends.reduce((soonest, end) => Math.min(soonest, end), viewer?.credential.expires_at ?? FOREVER),
  }
}
