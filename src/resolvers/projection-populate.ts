import { checkPathCount } from './listing.ts'
import type { Needs, Target } from './projection-columns.ts'
import { mongoProjection, withoutRootMark } from './projection-paths.ts'

/** One referenced document to fetch, as Mongoose's `populate` takes it. */
export interface Population {
  path: string
  select: Record<string, 1>
  populate?: Population[]
}

/** One entry for each stored path, however many fields and aliases lead to it. */
export function populationsOf(needsOf: (target: Target) => Needs, roots: readonly Target[]): Population[] {
  let count = 0

  function under(parents: ReadonlySet<Needs>): Population[] {
    const byPath = new Map<string, Set<Needs>>()
    for (const reference of [...parents].flatMap((parent) => parent.references)) {
      checkPathCount(++count)
      const path = withoutRootMark(reference.path)
      byPath.set(path, (byPath.get(path) ?? new Set<Needs>()).add(needsOf(reference)))
    }
    return [...byPath].map(([path, needs]) => {
      const select = mongoProjection([...needs].flatMap((each) => each.paths.map(withoutRootMark)))
      const populate = under(needs)
      return populate.length > 0 ? { path, select, populate } : { path, select }
    })
  }

  return under(new Set(roots.map(needsOf)))
}
