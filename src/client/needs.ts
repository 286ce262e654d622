import type { Policy, Resource, ResourceFor } from '../policy/index.ts'
import { resourceInput } from './users.ts'
import { isObject, type MaybePromise } from './values.ts'

/** Makes a check for one permission, or for several that are all needed. */
export interface Needs<Name extends string, Check> {
  (permission: Name, ...more: Name[]): Check
  // Apart, so that `names.map(needs)` compiles.
  (permission: Name): Check
}

/** Also makes a check on the resource that a request is about. */
export interface NeedsOn<Name extends string, Check, Request extends unknown[], P extends Policy = Policy>
  extends Needs<Name, Check> {
  /** Where `resourceOf` gives null, the permissions are needed for the whole company. */
  on<Asked extends Name>(
    permissions: Asked | readonly Asked[],
    resourceOf: ResourceOf<Request, NoInfer<ResourceFor<P, Asked>>>,
  ): Check
}

/** A method's type, so that the function may say more of its arguments than is known here, such as a route's parameters. */
type ResourceOf<Request extends unknown[], Found> = {
  of(...request: Request): MaybePromise<Found | null>
}['of']

/** Finds the resource among a request's arguments. Undefined stands for the whole company. */
export type FindResource = (...request: unknown[]) => MaybePromise<Resource | undefined>

/** A `Needs` function with its `on`, over one that makes a check. */
export function needsFrom<Check>(
  make: (needed: string[], findResource?: FindResource) => Check,
): NeedsOn<string, Check, unknown[]> {
  function on(permissions: string | readonly string[], resourceOf: unknown): Check {
    if (typeof resourceOf !== 'function') {
      throw new TypeError(
        'The second argument of `on` is a function that gives the resource, as { type, id }.',
      )
    }
    const checked = (found: Resource | null): Resource | undefined =>
      found == null ? undefined : resourceInput(found)
    return make(permissionsIn([permissions].flat()), (...request) => {
      const found = resourceOf(...request)
      return typeof found?.then === 'function' ? found.then(checked) : checked(found)
    })
  }
  return Object.assign((...given: unknown[]) => make(permissionsIn(given)), { on })
}

/** The permissions among a `Needs` function's arguments, without the index and list that `map` adds. */
function permissionsIn(given: readonly unknown[]): string[] {
  const [first, key, collection] = given
  const isMapped = typeof key === 'number' || (isObject(collection) && collection[String(key)] === first)
  const names = isMapped ? [first] : given
  if (names.length > 0 && names.every((name) => typeof name === 'string')) return [...new Set(names)]
  throw new TypeError(
    "Expected the names of permissions. Call what makes the guard, as in requirePermission('view_orders').",
  )
}
