import { checkPathCount } from './listing.ts'
import type { AnyField, AnyMapping } from './projection-config.ts'
import type { Shape } from './shape.ts'

export type Mappings = ReadonlyMap<string, AnyMapping>

/** MongoDB refuses a path beside its own parent, which covers it anyway. */
export function withoutCovered(paths: Iterable<string>): string[] {
  const all = new Set(paths)
  return [...all].filter((path) => {
    for (let dot = path.indexOf('.'); dot >= 0; dot = path.indexOf('.', dot + 1)) {
      if (all.has(path.slice(0, dot))) return false
    }
    return true
  })
}

function mappingOf(name: string, type: AnyMapping | undefined): AnyField {
  if (type?.fields && Object.hasOwn(type.fields, name)) return type.fields[name] ?? null
  return !type || type.unlisted ? { embedded: name } : null
}

/** Every stored path that a selection needs. A type with no mapping is stored as it is named. */
export function columnsOf(mappings: Mappings, root: Shape): string[] {
  const known = new Map<Shape, string[]>()

  function ofField(name: string, field: AnyField, parent: Shape): readonly string[] {
    if (field === null) return []
    if (field === true) return [name]
    if (typeof field === 'string') return [field]
    if ('from' in field) return field.from
    if (!('embedded' in field)) return field
    const inside = ofShape(parent.at(name))
    // With no part of it to read, the document itself still decides between an object and null.
    return inside.length > 0 ? inside.map((path) => `${field.embedded}.${path}`) : [field.embedded]
  }

  function ofType(typeName: string, shape: Shape, isAbstract: boolean): string[] {
    const type = mappings.get(typeName)
    const { always = [], discriminator = [], prefix = '' } = type ?? {}
    const names = isAbstract ? [] : shape.fields().filter((name) => !name.startsWith('__'))
    return [
      ...always,
      typeof discriminator === 'object' && 'from' in discriminator ? discriminator.from : discriminator,
      ...names.flatMap((name) => ofField(name, mappingOf(name, type), shape)),
    ]
      .flat()
      .map((path) => prefix + path)
  }

  function ofShape(shape: Shape): string[] {
    const found = known.get(shape)
    if (found) return found
    const { objects, abstract } = shape.typeNames()
    const paths = withoutCovered([
      ...abstract.flatMap((name) => ofType(name, shape, true)),
      ...objects.flatMap((name) => ofType(name, shape.on(name), false)),
    ])
    checkPathCount(paths.length)
    known.set(shape, paths)
    return paths
  }

  return ofShape(root)
}
