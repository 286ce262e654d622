import { deflateSync, inflateSync } from 'fflate'
import { groupBy } from '../../values/lists.ts'

const KEYS_PER_SHELF = 500
const MOST_LOOSE = 4000

interface Shelf<Item> {
  packed: Uint8Array[]
  loose: Item[]
}

export interface Shelves<Item> {
  put(item: Item): void
  /** Empties them, a shelf at a time. A group has all of one key's items; groups come in the order of their first. */
  take(): Generator<Item[][]>
}

/**
 * Groups a million lines by key in a fraction of their size: they wait deflated, a few hundred keys to a
 * shelf, and only one shelf is unpacked at a time. Items must survive JSON.
 */
export function createShelves<Item>(keyOf: (item: Item) => string): Shelves<Item> {
  const shelves: Shelf<Item>[] = []
  const shelfOf = new Map<string, Shelf<Item>>()
  const [encoder, decoder] = [new TextEncoder(), new TextDecoder()]
  let loose = 0

  function shelve(key: string): Shelf<Item> {
    const last = shelves.at(-1)
    const shelf = last && shelfOf.size % KEYS_PER_SHELF !== 0 ? last : { packed: [], loose: [] }
    if (shelf !== last) shelves.push(shelf)
    shelfOf.set(key, shelf)
    return shelf
  }

  function pack(): void {
    for (const shelf of shelves.filter((one) => one.loose.length > 0)) {
      shelf.packed.push(deflateSync(encoder.encode(JSON.stringify(shelf.loose)), { level: 1, mem: 2 }))
      shelf.loose = []
    }
    loose = 0
  }

  return {
    put(item): void {
      const key = keyOf(item)
      const shelf = shelfOf.get(key) ?? shelve(key)
      shelf.loose.push(item)
      if (++loose >= MOST_LOOSE) pack()
    },
    *take(): Generator<Item[][]> {
      shelfOf.clear()
      for (let shelf = shelves.shift(); shelf; shelf = shelves.shift()) {
        const items = shelf.packed.flatMap((bytes): Item[] => JSON.parse(decoder.decode(inflateSync(bytes))))
        yield [...groupBy(items.concat(shelf.loose), keyOf).values()]
      }
    },
  }
}
