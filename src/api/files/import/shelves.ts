import { deflateSync, inflateSync } from 'fflate'
import { groupBy } from '../../values/lists.ts'
import { tooLarge } from '../limits.ts'

const KEYS_PER_SHELF = 500
const MOST_LOOSE = 4000
/** A shelf with this many items takes no new keys. Only far too many lines for a few keys overfill it. */
const FULL = 5000
const OVERFULL = 500_000

interface Shelf<Item> {
  packed: Uint8Array[]
  loose: Item[]
  keys: number
  items: number
}

export interface Shelves<Item> {
  put(item: Item): void
  /** Empties them, a shelf at a time. A group has all of one key's items; groups come in the order of their first. */
  take(): Generator<Item[][]>
}

/** FNV-1a, cut to the 30 bits that a Map holds without an allocation. */
function hashOf(key: string): number {
  let hash = 0x811c9dc5
  for (let at = 0; at < key.length; at++) hash = Math.imul(hash ^ key.charCodeAt(at), 0x01000193)
  return (hash ^ (hash >>> 30)) & 0x3fffffff
}

/**
 * Groups a million lines by key in a fraction of their size: they wait deflated, a few hundred keys to a
 * shelf, and only one shelf is unpacked at a time. Items must survive JSON.
 */
export function createShelves<Item>(keyOf: (item: Item) => string): Shelves<Item> {
  const shelves: Shelf<Item>[] = []
  // By hash, which spares keeping the keys. Two that collide merely share a shelf.
  const shelfOf = new Map<number, Shelf<Item>>()
  const [encoder, decoder] = [new TextEncoder(), new TextDecoder()]
  let loose = 0

  function shelve(hash: number): Shelf<Item> {
    const last = shelves.at(-1)
    const shelf =
      last && last.keys < KEYS_PER_SHELF && last.items < FULL
        ? last
        : { packed: [], loose: [], keys: 0, items: 0 }
    if (shelf !== last) shelves.push(shelf)
    shelfOf.set(hash, shelf)
    shelf.keys++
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
      const hash = hashOf(keyOf(item))
      const shelf = shelfOf.get(hash) ?? shelve(hash)
      if (++shelf.items > OVERFULL)
        throw tooLarge('Too many lines of the file are about the same few records. Check its columns.')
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
