import type { Db, Store } from './store.ts'

declare module './store.ts' {
  interface Store {
    scans?: Db
  }
}

export function scansOf({ db, scans }: Store): Db {
  return scans ?? db
}
