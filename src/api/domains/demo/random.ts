export interface Random {
  /** From 0 up to, and not including, 1. */
  fraction(): number
  below(limit: number): number
  pick<Item>(items: readonly Item[]): Item
}

/** The same numbers for the same seed, everywhere: the Lehmer generator with multiplier 48271. */
export function seededRandom(seed: number): Random {
  const modulus = 2 ** 31 - 1
  let state = seed
  const fraction = (): number => {
    state = (state * 48271) % modulus
    return state / modulus
  }
  const below = (limit: number): number => Math.floor(fraction() * limit)
  // The index is below the length, and no caller's list is empty.
  return { fraction, below, pick: <Item>(items: readonly Item[]) => items[below(items.length)] as Item }
}
