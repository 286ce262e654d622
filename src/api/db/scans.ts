import type { Db, Store } from './store.ts'

/** Where to run a read whose cost grows with the data: a filtered list, a count, a report, an export. */
export function scansOf({ db, scans }: Store): Db {
  return scans ?? db
}
