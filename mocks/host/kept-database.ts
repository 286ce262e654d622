import { wrap } from 'comlink'
import { type Core, sqlite } from '../../src/api/index.ts'
import { policyOf } from '../data/data-sets.ts'
import type { Scenario } from '../scenario.ts'
import { browserStorage } from './browser-storage.ts'
import { connect } from './connect.ts'
import { openDatabaseFile } from './database-file.ts'

/** A data set with its edits, the same in every tab. */
export interface KeptDatabase {
  core: Core
  /** Stores the database if it has changed. */
  save(): Promise<void>
  /** Discards the edits, and reloads the other tabs. */
  reset(): Promise<void>
}

const openInWorker: typeof openDatabaseFile = (name, site) => {
  const worker = new Worker(new URL('./database-file.worker.ts', import.meta.url), { type: 'module' })
  return new Promise((opened, failed) => {
    worker.onerror = ({ message }) => failed(new Error(message || 'The data could not be made.'))
    wrap<typeof openDatabaseFile>(worker)(name, site).then(opened, failed)
  })
}

/** Opens the stored data set, or makes it. Where the browser stores nothing, edits last until a reload. */
export async function openKeptDatabase(name: Scenario['data']): Promise<KeptDatabase> {
  const site = new URL('.', location.href).pathname
  // Making, reading or storing the large one would hold up the page. The others are made sooner than a worker starts.
  const file = await (name === 'large' ? openInWorker : openDatabaseFile)(name, site)
  const db = connect(file)
  const storage = browserStorage(site, name)
  const tabs = storage.channel()
  let savedRevision: number | undefined
  let saving = Promise.resolve()
  let discarded = false

  function betweenTransactions<Result>(work: () => Promise<Result>): Promise<Result> {
    return db.connection().execute(() => work())
  }

  async function revision(): Promise<number> {
    return (await db.selectFrom('company').select('revision').executeTakeFirstOrThrow()).revision
  }

  async function load(): Promise<boolean> {
    const isLoaded = await betweenTransactions(() => file.load())
    if (isLoaded) savedRevision = await revision()
    return isLoaded
  }

  async function storeIfChanged(): Promise<void> {
    const current = await revision()
    if (current === savedRevision || discarded) return
    savedRevision = current
    await betweenTransactions(() => file.store()).then(
      () => tabs.postMessage('saved'),
      (error: unknown) => console.warn('The preview cannot store edits, so a reload will lose them.', error),
    )
  }

  function save(): Promise<void> {
    saving = saving.then(storeIfChanged, storeIfChanged)
    return saving
  }

  if (!(await load())) await file.make()
  tabs.onmessage = async ({ data }) => {
    if (data === 'saved') return load()
    discarded = true
    location.reload()
  }

  return {
    core: {
      db,
      // An import or a mailed link is written after its answer has begun, so each commit asks for a save too.
      dialect: { ...sqlite, announceChange: async () => void save() },
      policy: policyOf(name),
      now: Date.now,
    },
    save,
    async reset(): Promise<void> {
      discarded = true
      // A save that is under way would put the edits back.
      await saving.catch(() => {})
      // If nothing could be stored, there is nothing to delete.
      await storage.delete().catch(() => {})
      tabs.postMessage('reset')
    },
  }
}
