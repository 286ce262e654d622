import type { Clear, ClearResults } from './guard-types.ts'
import type { GuardFunction, Resolver, Verdict } from './resolver.ts'
import { type Step, withGuards } from './steps.ts'

// P, A and C are the parent, arguments and context of the resolver map that the chain is written in. The resolver
// may declare its own (P2, A2), as may the first guard (C2), and outside a map there are no others.
// N1, N2, … are what each guard narrows the context to, and V1, V2, … what each returns.
type First<P, A, C, N, V = Verdict> = GuardFunction<C, N, NoInfer<P>, NoInfer<A>, V>
type Next<P, A, C, N, V = Verdict> = GuardFunction<NoInfer<C>, N, NoInfer<P>, NoInfer<A>, V>
type Last<P, A, C, R> = Resolver<P, A, NoInfer<C>, Promise<R> | R>
type Half<P, P2, A, A2, C, C2, R> = Resolver<
  P & NoInfer<P2>,
  A & NoInfer<A2>,
  C & NoInfer<C2>,
  Promise<R> | R
>
// One signature twice: TypeScript infers from the map to only one member of an intersection at a time.
type Chained<P, P2, A, A2, C, C2, R> = Half<P, P2, A, A2, C, C2, R> & Half<P2, P, A2, A, C2, C, R>

/**
 * Runs guards from left to right, then the resolver, and returns the resolver's result. A guard denies by
 * throwing, rejecting, or returning an Error or `false`. The chain is synchronous when every step is.
 * In a chain of up to four guards, each can narrow the context's type for the steps after it.
 */
export function chain<P, P2, A, A2, C, C2, const R, N1, V1 extends Verdict = Verdict>(
  this: ClearResults<[V1]>,
  steps: readonly [First<P & P2, A & A2, C2, N1, V1>, Last<P2, A2, C & C2 & N1, R>],
): Chained<P, P2, A, A2, C, C2, R>
export function chain<
  P,
  P2,
  A,
  A2,
  C,
  C2,
  const R,
  N1,
  N2,
  V1 extends Verdict = Verdict,
  V2 extends Verdict = Verdict,
>(
  this: ClearResults<[V1, V2]>,
  steps: readonly [
    First<P & P2, A & A2, C2, N1, V1>,
    Next<P & P2, A & A2, C & C2 & N1, N2, V2>,
    Last<P2, A2, C & C2 & N1 & N2, R>,
  ],
): Chained<P, P2, A, A2, C, C2, R>
export function chain<
  P,
  P2,
  A,
  A2,
  C,
  C2,
  const R,
  N1,
  N2,
  N3,
  V1 extends Verdict = Verdict,
  V2 extends Verdict = Verdict,
  V3 extends Verdict = Verdict,
>(
  this: ClearResults<[V1, V2, V3]>,
  steps: readonly [
    First<P & P2, A & A2, C2, N1, V1>,
    Next<P & P2, A & A2, C & C2 & N1, N2, V2>,
    Next<P & P2, A & A2, C & C2 & N1 & N2, N3, V3>,
    Last<P2, A2, C & C2 & N1 & N2 & N3, R>,
  ],
): Chained<P, P2, A, A2, C, C2, R>
export function chain<
  P,
  P2,
  A,
  A2,
  C,
  C2,
  const R,
  N1,
  N2,
  N3,
  N4,
  V1 extends Verdict = Verdict,
  V2 extends Verdict = Verdict,
  V3 extends Verdict = Verdict,
  V4 extends Verdict = Verdict,
>(
  this: ClearResults<[V1, V2, V3, V4]>,
  steps: readonly [
    First<P & P2, A & A2, C2, N1, V1>,
    Next<P & P2, A & A2, C & C2 & N1, N2, V2>,
    Next<P & P2, A & A2, C & C2 & N1 & N2, N3, V3>,
    Next<P & P2, A & A2, C & C2 & N1 & N2 & N3, N4, V4>,
    Last<P2, A2, C & C2 & N1 & N2 & N3 & N4, R>,
  ],
): Chained<P, P2, A, A2, C, C2, R>
export function chain<P, A, C, R, G extends readonly Next<P, A, C, unknown>[] = Next<P, A, C, unknown>[]>(
  this: Clear<G>,
  steps: readonly [...G, Resolver<P, A, C, R>],
): Resolver<P, A, C, R | Promise<Awaited<R>>>
/** @deprecated One of these guards can return `undefined`, which lets the request through. Wrap it in `allow`. */
export function chain<P, P2, A, A2, C, C2, const R, N1>(
  steps: readonly [First<P & P2, A & A2, C2, N1>, Last<P2, A2, C & C2 & N1, R>],
): Chained<P, P2, A, A2, C, C2, R>
/** @deprecated One of these guards can return `undefined`, which lets the request through. Wrap it in `allow`. */
export function chain<P, P2, A, A2, C, C2, const R, N1, N2>(
  steps: readonly [
    First<P & P2, A & A2, C2, N1>,
    Next<P & P2, A & A2, C & C2 & N1, N2>,
    Last<P2, A2, C & C2 & N1 & N2, R>,
  ],
): Chained<P, P2, A, A2, C, C2, R>
/** @deprecated One of these guards can return `undefined`, which lets the request through. Wrap it in `allow`. */
export function chain<P, P2, A, A2, C, C2, const R, N1, N2, N3>(
  steps: readonly [
    First<P & P2, A & A2, C2, N1>,
    Next<P & P2, A & A2, C & C2 & N1, N2>,
    Next<P & P2, A & A2, C & C2 & N1 & N2, N3>,
    Last<P2, A2, C & C2 & N1 & N2 & N3, R>,
  ],
): Chained<P, P2, A, A2, C, C2, R>
/** @deprecated One of these guards can return `undefined`, which lets the request through. Wrap it in `allow`. */
export function chain<P, P2, A, A2, C, C2, const R, N1, N2, N3, N4>(
  steps: readonly [
    First<P & P2, A & A2, C2, N1>,
    Next<P & P2, A & A2, C & C2 & N1, N2>,
    Next<P & P2, A & A2, C & C2 & N1 & N2, N3>,
    Next<P & P2, A & A2, C & C2 & N1 & N2 & N3, N4>,
    Last<P2, A2, C & C2 & N1 & N2 & N3 & N4, R>,
  ],
): Chained<P, P2, A, A2, C, C2, R>
/** @deprecated One of these guards can return `undefined`, which lets the request through. Wrap it in `allow`. */
export function chain<P, A, C, R>(
  steps: readonly [...Next<P, A, C, unknown>[], Resolver<P, A, C, R>],
): Resolver<P, A, C, R | Promise<Awaited<R>>>
export function chain(steps: readonly Step[]): Step {
  const resolver = steps.at(-1)
  if (!resolver) throw new TypeError('A chain must end with a resolver.')
  return withGuards(steps.slice(0, -1), resolver)
}
