import { FILE_LIMITS, megabytes, tooLarge } from '../limits.ts'

/** A file, a pipe or an upload. It is read once, and never held whole unless its format demands that. */
export interface Source {
  bytes: AsyncIterable<Uint8Array> | Iterable<Uint8Array>
  size: number | null
}

const BLOCK = 65_536
const LONGEST_CHARACTER = 4

export function joined(chunks: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const all = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0))
  let at = 0
  for (const chunk of chunks) {
    all.set(chunk, at)
    at += chunk.length
  }
  return all
}

function assertWithinLimit(size: number): void {
  if (size > FILE_LIMITS.fileBytes)
    throw tooLarge(`The file is larger than ${megabytes(FILE_LIMITS.fileBytes)}. Split it into several.`)
}

/** The same blocks however the bytes arrive, none of which ends inside a UTF-8 character. */
export async function* blocksOf(source: Source, onRead: (bytes: number) => void): AsyncGenerator<Uint8Array> {
  assertWithinLimit(source.size ?? 0)
  let waiting: Uint8Array[] = []
  let read = 0
  let given = 0
  for await (const chunk of source.bytes) {
    waiting.push(chunk)
    read += chunk.length
    assertWithinLimit(read)
    if (read - given <= BLOCK) continue
    let rest = joined(waiting)
    while (rest.length > BLOCK) {
      let end = BLOCK
      while (end > BLOCK - LONGEST_CHARACTER && (rest[end] ?? 0) >> 6 === 0b10) end--
      yield rest.subarray(0, end)
      rest = rest.subarray(end)
      given += end
      onRead(given)
    }
    waiting = [rest]
  }
  if (read > given) yield joined(waiting)
  onRead(read)
}

/** The first item, and all of the items including it. */
export async function peek<Item>(
  items: AsyncGenerator<Item>,
): Promise<[first: Item | undefined, all: AsyncGenerator<Item>]> {
  const first = await items.next()
  async function* all(): AsyncGenerator<Item> {
    if (first.done) return
    yield first.value
    yield* items
  }
  return [first.done ? undefined : first.value, all()]
}
