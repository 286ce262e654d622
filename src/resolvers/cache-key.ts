import { isPlainObject } from './resolver.ts'

const identities = new WeakMap<object, number>()
let lastIdentity = 0

/** A string that is equal for equal plain data. Any other object is equal only to itself. */
export function cacheKey(value: unknown, ancestors: readonly unknown[] = []): string {
  if (typeof value === 'string') return JSON.stringify(value)
  if (value === null || (typeof value !== 'object' && typeof value !== 'function')) {
    return `${typeof value} ${String(value)}`
  }
  if (value instanceof Date) return `date ${value.getTime()}`
  if (!ancestors.includes(value)) {
    const inside = [...ancestors, value]
    if (Array.isArray(value)) return `[${value.map((item) => cacheKey(item, inside))}]`
    if (isPlainObject(value)) {
      const names = Object.keys(value).sort()
      return `{${names.map((name) => `${JSON.stringify(name)}:${cacheKey(value[name], inside)}`)}}`
    }
  }
  if (!identities.has(value)) identities.set(value, ++lastIdentity)
  return `object ${identities.get(value)}`
}
