import { isObject } from './values.ts'

/** Makes a check for one permission, or for several that are all needed. */
export interface Needs<Name extends string, Check> {
  (permission: Name, ...more: Name[]): Check
  // Apart, so that `names.map(needs)` compiles.
  (permission: Name): Check
}

/** The permissions among a `Needs` function's arguments, without the index and list that `map` adds. */
export function permissionsIn(given: readonly unknown[]): string[] {
  const [first, key, collection] = given
  const isMapped = typeof key === 'number' || (isObject(collection) && collection[String(key)] === first)
  const names = isMapped ? [first] : given
  if (names.length > 0 && names.every((name) => typeof name === 'string')) return [...new Set(names)]
  throw new TypeError(
    "Expected the names of permissions. Call what makes the guard, as in requirePermission('view_orders').",
  )
}
