import { MINUTE } from '../values/time.ts'

/** Whether to note that a token or sign-in is in use. To the minute, so that reading does not mean writing. */
export function isUseDue(now: number, lastUsedAt: number | null): boolean {
  return now - (lastUsedAt ?? 0) >= MINUTE
}
