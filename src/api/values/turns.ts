import { batches } from './lists.ts'

// A browser has no setImmediate. It is read once, so that a test's fake timers hold up no request.
const soon: (task: () => void) => unknown = Reflect.get(globalThis, 'setImmediate') ?? queueMicrotask

/** Runs `task` once the requests that are waiting have been taken in. */
export function afterThisTurn(task: () => void): void {
  soon(task)
}

/** How long work may keep the thread from other requests, in milliseconds. */
const TURN = 1
/** How long it then stands back, at most. */
const REST = 8
/** A round of the event loop that is over so soon found nothing to do. */
const EMPTY_ROUND = 0.04
const ITEMS_BETWEEN_LOOKS = 16

let turnEnds = 0

/** For long work to await now and then. Once it has had its turn, waiting requests go first. */
export async function giveWay(): Promise<void> {
  if (performance.now() < turnEnds) return
  // A check takes several rounds, and Node accepts one connection in each.
  const restEnds = performance.now() + REST
  for (let isBusy = true; isBusy && performance.now() < restEnds; ) {
    const before = performance.now()
    await new Promise<void>(afterThisTurn)
    isBusy = performance.now() - before > EMPTY_ROUND
  }
  turnEnds = performance.now() + TURN
}

/** `map`, for a list that may be long enough to hold up a permission check. */
export async function mapInTurns<Item, Result>(
  items: Iterable<Item>,
  convert: (item: Item) => Result,
): Promise<Result[]> {
  const results: Result[] = []
  for (const item of items) {
    if (results.push(convert(item)) % ITEMS_BETWEEN_LOOKS === 0) await giveWay()
  }
  return results
}

/** As many as can be read or written at once without holding up a check. */
const SLICE = 100

/** Does `work` for one slice of a long list after another, and gives all that comes of it. */
export async function inSlices<Item, Result>(
  items: readonly Item[],
  work: (slice: Item[]) => Promise<Result[] | undefined> | Promise<void> | Result[],
): Promise<Result[]> {
  const results: Result[] = []
  for (const slice of batches(items, SLICE)) {
    for (const result of (await work(slice)) ?? []) results.push(result)
    if (items.length > SLICE) await giveWay()
  }
  return results
}
