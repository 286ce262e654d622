import { deflateSync, inflateSync } from 'fflate'
import { groupBy } from '../../../values/lists.ts'
import { tooLarge } from '../limits.ts'

const KEYS_PER_BUCKET = 500
const MOST_LOOSE = 4000
/** A bucket with this many items takes no new keys. Only far too many lines for a few keys overfill it. */
const FULL = 5000
const OVERFULL = 500_000

interface Bucket<Item> {
  packed: Uint8Array[]
  loose: Item[]
  keys: number
  items: number
}

export interface Buckets<Item> {
  put(item: Item): void
  /** Empties them, a bucket at a time. A group has all of one key's items; groups come in the order of their first. */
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
 * bucket, and only one bucket is unpacked at a time. Items must survive JSON.
 */
export function createBuckets<Item>(keyOf: (item: Item) => string): Buckets<Item> {
  const buckets: Bucket<Item>[] = []
  // By hash, which spares keeping the keys. Two that collide merely share a bucket.
  const bucketOf = new Map<number, Bucket<Item>>()
  const [encoder, decoder] = [new TextEncoder(), new TextDecoder()]
  let loose = 0

  function bucketFor(hash: number): Bucket<Item> {
    const last = buckets.at(-1)
    const bucket =
      last && last.keys < KEYS_PER_BUCKET && last.items < FULL
        ? last
        : { packed: [], loose: [], keys: 0, items: 0 }
    if (bucket !== last) buckets.push(bucket)
    bucketOf.set(hash, bucket)
    bucket.keys++
    return bucket
  }

  function pack(): void {
    for (const bucket of buckets.filter((one) => one.loose.length > 0)) {
      bucket.packed.push(deflateSync(encoder.encode(JSON.stringify(bucket.loose)), { level: 1, mem: 2 }))
      bucket.loose = []
    }
    loose = 0
  }

  return {
    put(item): void {
      const hash = hashOf(keyOf(item))
      const bucket = bucketOf.get(hash) ?? bucketFor(hash)
      if (++bucket.items > OVERFULL)
        throw tooLarge('Too many lines of the file are about the same few records. Check its columns.')
      bucket.loose.push(item)
      if (++loose >= MOST_LOOSE) pack()
    },
    *take(): Generator<Item[][]> {
      bucketOf.clear()
      for (let bucket = buckets.shift(); bucket; bucket = buckets.shift()) {
        const items = bucket.packed.flatMap((bytes): Item[] => JSON.parse(decoder.decode(inflateSync(bytes))))
        yield [...groupBy(items.concat(bucket.loose), keyOf).values()]
      }
    },
  }
}
