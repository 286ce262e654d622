import { isLockedHere } from '../db/store.ts'
import { MINUTE } from '../values/time.ts'
import type { Core } from './core.ts'

/** Whether to note now that a token or sign-in is in use. To the minute, so that reading does not mean writing. */
export function isUseDue(core: Core, lastUsedAt: number | null): boolean {
  return core.now() - (lastUsedAt ?? 0) >= MINUTE && !isLockedHere(core)
}
