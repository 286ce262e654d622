import { INSIDE_CACHE } from './guard.ts'
import { isObject } from './resolver.ts'

/** A stand-in for a context or `info` that notes what a cached resolver reads from it. */
export interface Watched {
  readonly standIn: unknown
  /** Whether the resolver would have read the same things from this other object. */
  matches(other: unknown): boolean
  /** The value is about to be shared, so it may come to depend on nothing more. */
  seal(): void
}

export function watch(target: unknown): Watched {
  if (!isObject(target)) return { standIn: target, matches: (other) => other === target, seal: () => {} }
  const reads = new Map<PropertyKey, unknown>()
  let readsAll = false
  let isSealed = false

  function refuseIfSealed(what: string): void {
    if (isSealed && !readsAll) {
      throw new Error(`A cached value read ${what} after its resolver had returned. Read it in the resolver.`)
    }
  }

  function readAll(): void {
    refuseIfSealed('its context')
    readsAll = true
  }

  const read = (key: PropertyKey): unknown => {
    if (reads.has(key)) return reads.get(key)
    refuseIfSealed(`"${String(key)}"`)
    const value = target[key]
    if (typeof value !== 'function') {
      reads.set(key, value)
      return value
    }
    // A method is the same function for every viewer, and may read anything through `this`.
    readAll()
    return new Proxy(value, { apply: (method, _self, args) => Reflect.apply(method, target, args) })
  }

  // Over an empty object, because a proxy may not answer for a frozen target in its own way.
  const standIn = new Proxy(
    {},
    {
      get: (_, key) => read(key),
      has(_, key): boolean {
        if (key === INSIDE_CACHE) return true
        readAll()
        return key in target
      },
      getPrototypeOf: () => Reflect.getPrototypeOf(target),
      set(_, key, value): boolean {
        readAll()
        reads.delete(key)
        return Reflect.set(target, key, value)
      },
      ownKeys(): (string | symbol)[] {
        readAll()
        return Reflect.ownKeys(target)
      },
      getOwnPropertyDescriptor(_, key): PropertyDescriptor | undefined {
        readAll()
        const descriptor = Reflect.getOwnPropertyDescriptor(target, key)
        return descriptor && { ...descriptor, configurable: true }
      },
    },
  )

  return {
    standIn,
    matches: (other) =>
      isObject(other) &&
      (!readsAll || other === target) &&
      [...reads].every(([key, value]) => Object.is(other[key], value)),
    seal(): void {
      isSealed = true
    },
  }
}
