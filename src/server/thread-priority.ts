import { readdirSync } from 'node:fs'
import { setPriority } from 'node:os'

/** A nice value. Only Linux has one for each thread: elsewhere it would slow the whole process. */
export const BACKGROUND_PRIORITY: number | null = process.platform === 'linux' ? 10 : null

/** Where cores are few, the four threads that mark garbage would otherwise keep checks from running at all. */
export function putMainThreadFirst(): void {
  if (BACKGROUND_PRIORITY === null) return
  try {
    for (const thread of readdirSync('/proc/self/task').map(Number))
      if (thread !== process.pid) setPriority(thread, BACKGROUND_PRIORITY)
  } catch {
    // A sandbox may forbid it, and the server works without.
  }
}
