import type { AnyField, AnyMapping } from './projection-config.ts'
import { isObject } from './resolver.ts'

function step(value: unknown, key: string): unknown {
  if (Array.isArray(value) && !/^\d+$/.test(key)) return value.map((item) => step(item, key))
  if (!isObject(value)) return undefined
  // A missing column named `constructor` is missing, but a model class's getters count.
  return key in Object.prototype && !Object.hasOwn(value, key) ? undefined : value[key]
}

function reader(path: string): (row: unknown) => unknown {
  const keys = path.split('.')
  return keys.length === 1 ? (row) => step(row, path) : (row) => keys.reduce(step, row)
}

function resolverOf(name: string, field: AnyField, prefix: string): unknown {
  if (field === true) return prefix ? reader(prefix + name) : undefined
  if (typeof field === 'string') return reader(prefix + field)
  if (field && 'embedded' in field) return reader(prefix + field.embedded)
  return field && 'resolve' in field ? field.resolve : undefined
}

/** The resolvers that read a type's fields from where its mapping stores them. */
export function resolversOf(typeName: string, mapping: AnyMapping): Record<string, unknown> {
  const { fields = {}, prefix = '', discriminator, unlisted } = mapping
  if (prefix && unlisted) {
    throw new Error(`${typeName} has a prefix, so its fields need resolvers: list them, and drop "unlisted".`)
  }
  const entries = Object.entries(fields).map(([name, field]) => [name, resolverOf(name, field, prefix)])
  if (typeof discriminator === 'string') {
    entries.push(['__resolveType', reader(prefix + discriminator)])
  } else if (discriminator) {
    const read = reader(prefix + discriminator.from)
    entries.push(['__resolveType', (row: unknown) => step(discriminator.types, String(read(row)))])
  }
  return Object.fromEntries(entries.filter(([, resolver]) => resolver))
}
