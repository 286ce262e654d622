import type { Policy } from '../../policy/index.ts'
import type { Store } from '../db/store.ts'

/** What the functions that decide and store need. The command line has no more than this. */
export interface Core extends Store {
  policy: Policy
  /** Milliseconds since 1970. */
  now(): number
}
