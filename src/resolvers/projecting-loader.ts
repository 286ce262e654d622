import DataLoader from 'dataloader'
import { hasParentIn, withoutCovered } from './projection-paths.ts'

/** Loads rows by key, each with at least the columns asked for. */
export interface ProjectingLoader<Key, Row, Column extends string = keyof Row & string> {
  /** Null when there is no such row. Asked for the key alone, it trusts the key and fetches nothing. */
  load(key: Key, columns: readonly Column[]): Promise<Row | null>
  /** Forgets one row, or all of them: call it after a write. */
  clear(key?: Key): void
}

/** What `projectingLoader` takes besides its batch function. */
export interface ProjectingLoaderOptions<Row> {
  /** The column that holds the key; `id` by default. */
  readonly key?: keyof Row & string
  /** The most keys in one batch; no limit by default. */
  readonly maxBatchSize?: number
}

/**
 * A DataLoader that asks once for the union of the columns that its callers need. Make one for each request.
 * `batch` returns the rows that exist, in any order; its columns always include the key, and never a
 * dotted path beside its own parent.
 */
export function projectingLoader<Key, Row extends object, Column extends string = keyof Row & string>(
  batch: (
    keys: Key[],
    columns: Column[],
  ) => PromiseLike<readonly (Row | null | undefined)[]> | readonly (Row | null | undefined)[],
  options: ProjectingLoaderOptions<NoInfer<Row>> = {},
): ProjectingLoader<Key, Row, Column> {
  // The key is one of the row's columns, which the types cannot say of a default.
  const keyColumn = (options.key ?? 'id') as Column & keyof Row
  const loaded = new Map<string, { columns: Set<Column>; row: Promise<Row | null> }>()
  // The columns of the batch that is still gathering keys.
  let gathering = new Set<Column>([keyColumn])

  const loader = new DataLoader<{ key: Key; columns: Set<Column> }, Row | null>(
    async (requests) => {
      const sets = new Set(requests.map((request) => request.columns))
      if (sets.has(gathering)) gathering = new Set([keyColumn])
      const keys = requests.map((request) => request.key)
      try {
        const rows = await batch(keys, withoutCovered([...sets].flatMap((set) => [...set])))
        const byKey = new Map<string, Row>()
        for (const row of rows) if (row) byKey.set(String(row[keyColumn]), row)
        return keys.map((key) => byKey.get(String(key)) ?? null)
      } catch (error) {
        for (const key of keys) loaded.delete(String(key))
        throw error
      }
    },
    { cache: false, maxBatchSize: options.maxBatchSize ?? Number.POSITIVE_INFINITY },
  )

  return {
    load(key, columns): Promise<Row | null> {
      // The caller has said that it reads nothing else of the row.
      if (columns.every((column) => column === keyColumn)) return Promise.resolve({ [keyColumn]: key } as Row)
      const known = loaded.get(String(key))
      if (known && columns.every((column) => known.columns.has(column) || hasParentIn(known.columns, column)))
        return known.row
      for (const column of columns) gathering.add(column)
      if (known?.columns === gathering) return known.row
      const row = loader.load({ key, columns: gathering })
      loaded.set(String(key), { columns: gathering, row })
      return row
    },
    clear(key): void {
      if (key === undefined) loaded.clear()
      else loaded.delete(String(key))
    },
  }
}
