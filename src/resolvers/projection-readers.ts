import { isFromRoot, withoutRootMark } from './projection-paths.ts'
import { isObject, isThenable } from './resolver.ts'

type Reader = (row: unknown) => unknown

// By a view that one resolver call made, never by the stored object, which two documents may share.
const roots = new WeakMap<object, unknown>()

/** The document in which an object is embedded, or the object itself. */
export function rootOf(row: unknown): unknown {
  return (isObject(row) && roots.get(row)) || row
}

/** A view of an embedded value through which its fields can find the root. */
export function withRoot(value: unknown, root: unknown): unknown {
  if (isThenable(value)) return value.then((settled) => withRoot(settled, root))
  if (Array.isArray(value)) return value.map((item) => withRoot(item, root))
  if (!isObject(value) || value instanceof Error) return value
  const view = new Proxy(value, {
    // A model's getters and methods may use private fields, which a proxy lacks.
    get(target, key): unknown {
      const found: unknown = Reflect.get(target, key)
      const isMethod = typeof found === 'function' && key !== 'constructor' && !Object.hasOwn(target, key)
      return isMethod ? found.bind(target) : found
    },
  })
  roots.set(view, root)
  return view
}

export function step(value: unknown, key: string): unknown {
  if (Array.isArray(value) && !/^\d+$/.test(key)) return value.map((item) => step(item, key))
  if (!isObject(value)) return undefined
  // A missing column named `constructor` is missing, but a model class's getters count.
  return key in Object.prototype && !Object.hasOwn(value, key) ? undefined : value[key]
}

export function reader(path: string): Reader {
  if (isFromRoot(path)) {
    const read = reader(withoutRootMark(path))
    return (row) => read(rootOf(row))
  }
  const keys = path.split('.')
  return keys.length === 1 ? (row) => step(row, path) : (row) => keys.reduce(step, row)
}

/** The columns of a row that begin with a prefix, under their names without it. */
function withoutPrefix(row: unknown, prefix: string): unknown {
  if (Array.isArray(row)) return row.map((item) => withoutPrefix(item, prefix))
  if (!prefix || !isObject(row)) return row
  const own = Object.keys(row).filter((key) => key.startsWith(prefix))
  return new Proxy(Object.fromEntries(own.map((key) => [key.slice(prefix.length), row[key]])), {
    // A model's columns may be getters, which cannot be listed.
    get: (copy, key) =>
      typeof key === 'string' && !(key in copy) ? step(row, prefix + key) : Reflect.get(copy, key),
  })
}

/** Reads the object whose fields are stored behind a prefix, such as `billing_` or `profile.home_`. */
export function flatReader(prefix: string): Reader {
  const dot = prefix.lastIndexOf('.')
  const read: Reader = dot > 0 ? reader(prefix.slice(0, dot)) : dot === 0 ? rootOf : (row) => row
  return (row) => withoutPrefix(read(row), prefix.slice(dot + 1))
}
