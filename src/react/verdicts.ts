import { partsOf } from './question.ts'

/** Granted, denied, or why there is no answer. */
export type Verdict = boolean | Error

/** Gives a verdict on each name. It never rejects. */
export type Check = (names: string[]) => Promise<[string, Verdict][]>

/** What the components read. */
export interface VerdictSource {
  /** Set where the verdicts are known without asking, so that a server can render them. */
  readonly fixed?: true
  /** Undefined until the server has answered. */
  get(name: string): Verdict | undefined
  /** Keeps these names answered, through sign-outs too, until the returned function is called. */
  watch(names: readonly string[], onChange: () => void): () => void
  /** Asks for those that have failed or were never asked, and waits for every answer that is due. */
  load(names: readonly string[]): Promise<void>
}

/** What has been found out about one user's permissions. */
export interface Verdicts extends VerdictSource {
  /** Drops every verdict, those on their way included, and asks again. */
  forget(): Promise<void>
  /** Asks again, and keeps the verdicts meanwhile. */
  refresh(): void
  /** Loads these now, and again for each new user. */
  keep(names: readonly string[]): Promise<void>
  /** Asks again wherever `held` disagrees or, as for a resource, cannot tell. Tells whether a verdict was overturned. */
  reconcile(held: readonly string[]): Promise<boolean>
}

interface Batch {
  names: Set<string>
  answered: Promise<void>
}

export function createVerdicts(check: Check): Verdicts {
  const known = new Map<string, Verdict>()
  // Only the latest batch to ask for a name may answer it, which is what discards late answers.
  const due = new Map<string, Batch>()
  const watchers = new Set<{ names: readonly string[]; onChange: () => void }>()
  const kept = new Set<string>()
  let unsent: Batch | undefined

  function notify(): void {
    for (const { onChange } of watchers) onChange()
  }

  async function send(batch: Batch): Promise<void> {
    unsent = undefined
    for (const [name, verdict] of await check([...batch.names])) {
      if (due.get(name) !== batch) continue
      due.delete(name)
      known.set(name, verdict)
    }
    notify()
  }

  function ask(names: readonly string[]): void {
    for (const name of names) {
      // Sent after a microtask, by when everything that mounted with this asker has joined in.
      const batch: Batch = unsent ?? { names: new Set(), answered: Promise.resolve().then(() => send(batch)) }
      unsent = batch
      batch.names.add(name)
      due.set(name, batch)
      if (known.get(name) instanceof Error) known.delete(name)
    }
    if (names.length > 0) notify()
  }

  async function settled(): Promise<void> {
    while (due.size > 0) await Promise.all([...new Set(due.values())].map((batch) => batch.answered))
  }

  function load(names: readonly string[]): Promise<void> {
    ask(names.filter((name) => typeof known.get(name) !== 'boolean' && !due.has(name)))
    return settled()
  }

  function watched(): string[] {
    return [...watchers].flatMap(({ names }) => names)
  }

  /** A long list leaves thousands behind, which are not worth asking again. */
  function dropUnwatchedResources(): void {
    const onShow = new Set(watched())
    for (const name of known.keys()) if (partsOf(name).on && !onShow.has(name)) known.delete(name)
  }

  async function forget(): Promise<void> {
    known.clear()
    due.clear()
    ask([...kept, ...watched()])
  }

  return {
    get: (name) => known.get(name),
    load,
    forget,
    refresh: () => {
      dropUnwatchedResources()
      ask([...known.keys(), ...due.keys()])
    },
    keep: (names) => {
      for (const name of names) kept.add(name)
      return load(names)
    },
    watch: (names, onChange) => {
      // A failure on show is not retried by a newcomer, which may be part of the error message itself.
      const onShow = new Set(names.some((name) => known.get(name) instanceof Error) ? watched() : [])
      const watcher = { names, onChange }
      watchers.add(watcher)
      void load(names.filter((name) => !onShow.has(name)))
      return () => watchers.delete(watcher)
    },
    reconcile: async (held) => {
      await settled()
      dropUnwatchedResources()
      const holds = new Set(held)
      const doubted = [...known].filter(([name, verdict]) => {
        const { permission, on } = partsOf(name)
        return (on && !holds.has(permission)) || verdict !== holds.has(permission)
      })
      ask(doubted.map(([name]) => name))
      await settled()
      return doubted.some(([name, before]) => typeof before === 'boolean' && known.get(name) === !before)
    },
  }
}
