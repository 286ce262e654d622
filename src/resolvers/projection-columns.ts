import { type GraphQLObjectType, isObjectType } from 'graphql'
import { checkPathCount } from './listing.ts'
import type { AnyMapping } from './projection-config.ts'
import { type Source, sourcesOf } from './projection-interfaces.ts'
import type { Mappings, Place } from './projection-mappings.ts'
import { flatPrefix, isFromRoot, withoutCovered, withPrefix } from './projection-paths.ts'
import type { Shape } from './shape.ts'

/** A selection, and where in the query it is. */
export interface Target {
  readonly shape: Shape
  readonly place: Place
}

/** A stored path that holds the key of another document, and what is asked of that document. */
interface Reference extends Target {
  readonly path: string
}

/** What a selection needs of the object that holds it. */
export interface Needs {
  readonly paths: readonly string[]
  readonly references: readonly Reference[]
}

function reading(paths: readonly string[], prefix = ''): Needs {
  return { paths: paths.map((path) => withPrefix(prefix, path)), references: [] }
}

function merge(parts: readonly Needs[]): Needs {
  const paths = withoutCovered(parts.flatMap((part) => part.paths))
  // Each type behind an interface repeats them, which would multiply at every level.
  const seen = new Map<Shape, Set<string>>()
  const references = parts
    .flatMap((part) => part.references)
    .filter(({ shape, place, path }) => {
      const ids = seen.get(shape) ?? new Set()
      seen.set(shape, ids)
      return ids.size < ids.add(`${path} ${place.join(';')}`).size
    })
  checkPathCount(Math.max(paths.length, references.length))
  return { paths, references }
}

/** The needs of an object whose paths begin with a prefix, as needs of its parent. */
function nested(prefix: string, inside: Needs): Needs {
  const document = prefix.slice(0, Math.max(prefix.lastIndexOf('.'), 0))
  const paths = inside.paths.map((path) => withPrefix(prefix, path))
  // With no part of it to read, the document itself still decides between an object and null.
  const isRead = !document || paths.some((path) => path.startsWith(`${document}.`))
  return {
    paths: isRead ? paths : [document, ...paths],
    references: inside.references.map((each) => ({ ...each, path: withPrefix(prefix, each.path) })),
  }
}

function ofAlways(mapping: AnyMapping | undefined): Needs {
  return reading(mapping?.always ?? [], mapping?.prefix)
}

function ofSettings(mapping: AnyMapping | undefined): Needs[] {
  const { discriminator, prefix } = mapping ?? {}
  const column = typeof discriminator === 'object' ? discriminator.from : discriminator
  return [ofAlways(mapping), reading(column === undefined ? [] : [column], prefix)]
}

/** Works out each selection's needs once. A type with no mapping is stored as it is named. */
export function createNeeds(mappings: Mappings): (target: Target) => Needs {
  const known = new WeakMap<Shape, Map<string, Needs>>()

  function ofUnlisted(name: string, target: Target): Needs {
    const inside = needsOf(target)
    if (inside.paths.some(isFromRoot)) {
      throw new Error(
        `A path under "${name}" starts from the document's root, which only a generated resolver hands down. ` +
          `Map the field as { embedded: '${name}' }.`,
      )
    }
    return nested(`${name}.`, inside)
  }

  function ofField(name: string, { mapping, entry }: Source, parent: Target): Needs[] {
    const prefix = mapping?.prefix ?? ''
    const target = (): Target => ({ shape: parent.shape.at(name), place: mappings.below(parent.place, name) })
    if (entry === undefined) return [ofUnlisted(name, target())]
    if (entry === null) return []
    if (entry === true || typeof entry === 'string') return [reading([entry === true ? name : entry], prefix)]
    if ('length' in entry) return [reading(entry, prefix)]

    const from = reading(entry.from ?? [], prefix)
    if ('reference' in entry) {
      const path = withPrefix(prefix, entry.reference)
      return [from, { paths: [path], references: [{ ...target(), path }] }]
    }
    if ('embedded' in entry)
      return [from, nested(withPrefix(prefix, `${entry.embedded}.`), needsOf(target()))]
    return 'flat' in entry ? [from, nested(flatPrefix(prefix, entry.flat), needsOf(target()))] : [from]
  }

  function ofObject(type: GraphQLObjectType, target: Target): Needs[] {
    const names = target.shape.fields().filter((name) => !name.startsWith('__'))
    return [
      ...ofSettings(mappings.at(target.place, type.name)),
      ...names.flatMap((name) =>
        sourcesOf(mappings, target.place, type, name).flatMap((source) => [
          ofAlways(source.mapping),
          ...ofField(name, source, target),
        ]),
      ),
    ]
  }

  function needsOf({ shape, place }: Target): Needs {
    const byPlace = known.get(shape) ?? new Map<string, Needs>()
    known.set(shape, byPlace)
    const id = place.join(';')
    const found = byPlace.get(id)
    if (found) return found
    const { objects, abstract } = shape.typeNames()
    const needs = merge([
      ...abstract.flatMap((name) => ofSettings(mappings.at(place, name))),
      ...objects
        .map((name) => shape.schema.getType(name))
        .filter(isObjectType)
        .flatMap((type) => ofObject(type, { shape: shape.on(type.name), place })),
    ])
    byPlace.set(id, needs)
    return needs
  }

  return needsOf
}
