// A guard written by hand may call an asynchronous one and drop its promise, by forgetting `return` or by joining two
// with `&&`. The request would get in, and the denial would then crash the process. So such promises are waited for.

/** A promise that knows whether anything has waited for it. */
class Verdict extends Promise<unknown> {
  heeded = false

  static override get [Symbol.species](): PromiseConstructor {
    return Promise
  }

  // biome-ignore lint/suspicious/noThenProperty: it is a promise.
  override then<Value = unknown, Recovery = never>(
    onPass?: ((value: unknown) => Value | PromiseLike<Value>) | null,
    onDenial?: ((error: unknown) => Recovery | PromiseLike<Recovery>) | null,
  ): Promise<Value | Recovery> {
    this.heeded = true
    return super.then(onPass, onDenial)
  }
}

/** The verdicts that the guard now running has asked for. */
let started: Verdict[] | undefined

/** What one of our guards returns in place of its result. */
export function noted(result: unknown): unknown {
  if (!started || !(result instanceof Promise)) return result
  const verdict = new Verdict((resolve) => resolve(result))
  Promise.prototype.then.call(verdict, undefined, () => {})
  started.push(verdict)
  return verdict
}

/** Runs a guard, and gives its result with the verdicts that it asked for before its first `await`. */
export function noting<Result>(run: () => Result): [Result, readonly Verdict[]] {
  const outer = started
  const own: Verdict[] = []
  started = own
  try {
    return [run(), own]
  } finally {
    started = outer
  }
}
