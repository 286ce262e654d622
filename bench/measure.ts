/** One piece of work, which may differ with how many came before it. */
export type Task = (nth: number) => Promise<unknown>

export function percentile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1) + 0.5)] ?? Number.NaN
}

export function median(values: number[]): number {
  return percentile(values, 0.5)
}

export async function millisecondsOf(task: () => Promise<unknown>): Promise<number> {
  const start = performance.now()
  await task()
  return performance.now() - start
}

const CONNECTIONS = 10

/** How many times a second the task completes, with ten running at any moment. */
export async function rateOf(task: Task, seconds: number): Promise<number> {
  const start = performance.now()
  let done = 0
  await Promise.all(
    Array.from({ length: CONNECTIONS }, async () => {
      while (performance.now() - start < seconds * 1000) await task(done++)
    }),
  )
  return done / ((performance.now() - start) / 1000)
}

/** Two series of figures, one of each per round. */
export interface Rounds {
  of: number[]
  against: number[]
}

const ROUNDS = 5
const MOST_CALLS = 40
const ROUND_MILLISECONDS = 300

/** Each round's median time for two tasks, called in turn so that a busy moment slows both alike. */
export async function timeInTurn(of: Task, against: Task): Promise<Rounds> {
  const rounds: Rounds = { of: [], against: [] }
  let nth = 0
  // The round before the first warms caches and is not counted.
  for (let round = -1; round < ROUNDS; round++) {
    const times: Rounds = { of: [], against: [] }
    const end = performance.now() + ROUND_MILLISECONDS
    for (let call = 0; call < MOST_CALLS && (call < 3 || performance.now() < end); call++, nth++) {
      times.of.push(await millisecondsOf(() => of(nth)))
      times.against.push(await millisecondsOf(() => against(nth)))
    }
    if (round < 0) continue
    rounds.of.push(median(times.of))
    rounds.against.push(median(times.against))
  }
  return rounds
}
