import type { Db } from './store.ts'

/** Tells of committed changes, whichever process made them. A spurious notice is harmless. */
export interface ChangeNotices {
  subscribe(listener: () => void): () => void
}

const POLL_INTERVAL = 400

/** Change notices for a database that cannot send them. It asks only while somebody listens. */
export function pollChanges(db: Db, interval = POLL_INTERVAL): ChangeNotices {
  const listeners = new Set<() => void>()
  let timer: ReturnType<typeof setInterval> | undefined
  let seen: number | undefined

  async function poll(): Promise<void> {
    const company = await db
      .selectFrom('company')
      .select('revision')
      .executeTakeFirst()
      .catch(() => undefined)
    // A failed read is tried again at the next tick.
    if (!company || company.revision === seen) return
    seen = company.revision
    for (const listener of listeners) listener()
  }

  return {
    subscribe(listener): () => void {
      listeners.add(listener)
      timer ??= setInterval(poll, interval)
      return () => {
        listeners.delete(listener)
        if (listeners.size > 0) return
        clearInterval(timer)
        timer = undefined
      }
    },
  }
}
