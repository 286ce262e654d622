import { sql } from 'kysely'
import { sharedRead } from '../../db/shared-read.ts'
import { type Db, isLockedHere } from '../../db/store.ts'
import type { Core } from '../core.ts'
import { logFollower } from '../history/touched.ts'
import { isUseDue } from '../last-use.ts'
import { knownPeople } from './known-people.ts'
import { DATABASE, type Source, type StoredCredential, type StoredPerson } from './stored-access.ts'

// Rule 5 with a memory. It is used only by a request that has seen, after arriving, that nothing has been written
// since the memory was last brought up to date. Any other request reads the database.

/** Differs after every write. The log's last event would too, but PostgreSQL reaches it past all of an open import's. */
const readStamp = sharedRead<[string]>(
  ({ dialect }) => sql`select ${dialect.jsonArray(sql`revision || ' ' || written_at`)} from company`,
)

const MOST_CREDENTIALS = 1000
/** A server that has been asked about so many people will be asked about the rest. */
const MISSES_BEFORE_READING_ALL = 2000
const PEOPLE_AT_ONCE = 100

const memories = new WeakMap<Db, (core: Core) => Promise<Source>>()

/** Where a request that has just arrived may look people and tokens up, until it writes something itself. */
export function currentSource(core: Core): Promise<Source> {
  let memory = memories.get(core.db)
  if (!memory) {
    memory = createMemory()
    memories.set(core.db, memory)
  }
  return memory(core)
}

function createMemory(): (core: Core) => Promise<Source> {
  const people = knownPeople()
  const credentials = new Map<string, StoredCredential>()
  const followLog = logFollower()
  /** What the memory is up to date with. A new object each time, and null while it is catching up. */
  let state: { stamp: string } | null = { stamp: '' }
  let misses = 0

  async function catchUp(core: Core, stamp: string): Promise<void> {
    state = null
    credentials.clear()
    try {
      await followLog(core, (userIds) => {
        if (!userIds) misses = 0
        if (!userIds || people.isCluttered()) people.forgetAll()
        for (const id of userIds ?? []) people.forget(id)
      })
      state = { stamp }
    } catch {
      // The next request tries again, and reports it if the database is away.
      state = { stamp: '' }
    }
  }

  /** What was being read while the memory caught up may be older than what it forgot, so that is not kept. */
  async function readAndKeep<Found>(
    read: Promise<Found | null>,
    keep: (found: Found) => void,
  ): Promise<Found | null> {
    const before = state
    const found = await read
    if (found && before && state === before) keep(found)
    return found
  }

  async function readAll(core: Core): Promise<void> {
    const last = await core.db
      .selectFrom('users')
      .select('id')
      .orderBy('id', 'desc')
      .limit(1)
      .executeTakeFirst()
    let hasRoom = true
    const keep = (person: StoredPerson): void => {
      hasRoom = people.keep(person)
    }
    for (let first = 1; hasRoom && first <= (last?.id ?? 0); first += PEOPLE_AT_ONCE) {
      const unknown = Array.from({ length: PEOPLE_AT_ONCE }, (_, nth) => ({ id: first + nth })).filter(
        (key) => !people.find(key),
      )
      await Promise.all(unknown.map((key) => readAndKeep(DATABASE.person(core, key), keep)))
    }
  }

  const source: Source = {
    async person(core, key): Promise<StoredPerson | null> {
      const known = people.find(key)
      if (known && core.now() < known.access.until) return known
      // If it fails, people are still read as they are asked about.
      if (++misses === MISSES_BEFORE_READING_ALL) readAll(core).catch(() => undefined)
      return readAndKeep(DATABASE.person(core, key), people.keep)
    },
    async credential(core, key): Promise<StoredCredential | null> {
      if (!('hash' in key)) return DATABASE.credential(core, key)
      const known = credentials.get(key.hash)
      // Noting its use, once a minute, is the one write that leaves the stamp as it is.
      const isDue = known && isUseDue(core.now(), known.credential.last_used_at) && !isLockedHere(core)
      if (known && core.now() < known.access.until && !isDue) return known
      if (credentials.size >= MOST_CREDENTIALS) credentials.clear()
      return readAndKeep(DATABASE.credential(core, key), (found) => credentials.set(key.hash, found))
    },
  }

  return async (core) => {
    const [stamp] = (await readStamp(core, [])) ?? []
    if (!stamp) return DATABASE
    if (state?.stamp === stamp) return source
    if (state) void catchUp(core, stamp)
    return DATABASE
  }
}
