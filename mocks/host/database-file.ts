import { CompiledQuery, type QueryResult } from 'kysely'
import { type Core, hashSecret, migrate, recordPolicy } from '../../src/api/index.ts'
import { defaultPolicy } from '../../src/policy/index.ts'
import { dataSets, policyOf } from '../data/data-sets.ts'
import type { Scenario } from '../scenario.ts'
import { browserStorage } from './browser-storage.ts'
import { openMemoryStore } from './sqlite.ts'

/** All the work on a data set's bytes. It takes and gives plain data, so that a worker can do it. */
export interface DatabaseFile {
  run(statement: string, parameters: readonly unknown[]): Promise<QueryResult<unknown>>
  /** Replaces it with the one in the browser's storage. False if that has none that can be used. */
  load(): Promise<boolean>
  /** Replaces it with the data set, with no edits. */
  make(): Promise<void>
  store(): Promise<void>
}

// Whatever decides the tables or their first rows. A stored database that other code made is replaced.
const sources = import.meta.glob<string>(
  [
    '../data/*.ts',
    '../personas.ts',
    '../../src/api/domains/demo/*.ts',
    '../../src/api/db/migrations/**/*.ts',
    '!**/*.test.ts',
  ],
  { eager: true, query: '?raw', import: 'default' },
)
const fingerprint = hashSecret(JSON.stringify([sources, defaultPolicy]))

/** Empty until it is loaded or made. `site` is the preview's path. */
export async function openDatabaseFile(name: Scenario['data'], site: string): Promise<DatabaseFile> {
  const { db, dialect, copy, replace } = await openMemoryStore()
  const storage = browserStorage(site, name)
  return {
    run: (statement, parameters) => db.executeQuery(CompiledQuery.raw(statement, [...parameters])),
    async load(): Promise<boolean> {
      try {
        const stored = await storage.get()
        if (stored?.fingerprint !== fingerprint) return false
        await replace(stored.bytes)
        // Reads the whole schema, which a cut-off or garbled file does not survive.
        await db.selectFrom('company').select('revision').executeTakeFirstOrThrow()
        return true
      } catch {
        return false
      }
    },
    async make(): Promise<void> {
      const core: Core = { db, dialect, policy: policyOf(name), now: Date.now }
      await replace()
      await migrate(core)
      await dataSets[name](core)
      await recordPolicy(core)
    },
    async store(): Promise<void> {
      await storage.put({ fingerprint, bytes: await copy() })
    },
  }
}
