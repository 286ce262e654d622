import type { GuardFunction } from './resolver.ts'

export type AnyGuard = GuardFunction<never, unknown, never, never>

/** What the guards prove of the context between them. */
export type Proven<G> = G extends readonly [GuardFunction<never, infer Narrowed, never, never>, ...infer Rest]
  ? Narrowed & Proven<Rest>
  : unknown

/** What is known of the context when one of the guards has passed, whichever it was. */
export type ProvenByAny<G> = G extends readonly (infer Each)[]
  ? Each extends GuardFunction<never, infer Narrowed, never, never>
    ? Narrowed
    : unknown
  : unknown

/** The context that the guards need, less what an earlier one proves for a later one. */
export type Needed<G, Known = unknown> = G extends readonly [
  GuardFunction<infer C, infer N, never, never>,
  ...infer Rest,
]
  ? (Known extends C ? unknown : C) & Needed<Rest, Known & C & N>
  : ContextOf<G>

/** The context, parent and arguments that suit every one of the guards. */
export type ContextOf<G> = G extends readonly GuardFunction<infer C, unknown, never, never>[] ? C : unknown
export type ParentOf<G> = G extends readonly GuardFunction<never, unknown, infer P, never>[] ? P : unknown
export type ArgsOf<G> = G extends readonly GuardFunction<never, unknown, never, infer A>[] ? A : unknown

/** `true` for a result such as `boolean | undefined`, whose author takes `undefined` for a denial. */
// biome-ignore lint/suspicious/noConfusingVoidType: it marks a guard that means to pass by returning nothing
type IsUnclear<Result> = void extends Result ? never : true | undefined extends Result ? true : never

type UnclearAmong<Each> = Each extends (...call: never) => infer Result ? IsUnclear<Awaited<Result>> : never

/**
 * The `this` of an overload that takes only guards with a clear result. Any other falls through to a deprecated
 * twin, which an editor strikes out and the compiler accepts.
 */
export type Clear<G extends readonly unknown[]> = [UnclearAmong<G[number]>] extends [never] ? unknown : never

/** The same, by the guards' results. */
export type ClearResults<Results extends readonly unknown[]> = Clear<{
  [Index in keyof Results]: () => Results[Index]
}>
