/** Consecutive slices of at most `size` items, without reading further ahead than one slice. */
export function* batches<Item>(items: Iterable<Item>, size: number): Generator<Item[]> {
  let batch: Item[] = []
  for (const item of items) {
    batch.push(item)
    if (batch.length === size) {
      yield batch
      batch = []
    }
  }
  if (batch.length > 0) yield batch
}

/** Items by key, each group in the order given. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>()
  for (const item of items) {
    const key = keyOf(item)
    const group = groups.get(key)
    if (group) group.push(item)
    else groups.set(key, [item])
  }
  return groups
}

/** Each item with the one in the same place of the other list, as far as both go. */
export function paired<One, Other>(ones: readonly One[], others: readonly Other[]): [One, Other][] {
  return ones.flatMap((one, index): [One, Other][] => {
    const other = others[index]
    return other === undefined ? [] : [[one, other]]
  })
}

/** The items whose key none of the others has. */
export function notAmong<Other, Item extends Other = Other>(
  items: readonly Item[],
  others: readonly Other[],
  keyOf: (item: Other) => unknown,
): Item[] {
  if (items.length === 0 || items === others) return []
  const keys = new Set(others.map(keyOf))
  return items.filter((item) => !keys.has(keyOf(item)))
}
