import { type GraphQLInterfaceType, type GraphQLObjectType, type GraphQLSchema, isObjectType } from 'graphql'
import type { AnyField, AnyMapping } from './projection-config.ts'
import { entryOf, type Mappings, type Place } from './projection-mappings.ts'
import type { Resolver } from './resolver.ts'

/** A field's entry, and the mapping whose prefix goes with it. No entry means stored as it is named. */
export interface Source {
  readonly mapping: AnyMapping | undefined
  readonly entry: AnyField | undefined
}

/** The interfaces that declare a field, each before those that it implements. */
export function interfacesWith(type: GraphQLObjectType, name: string): GraphQLInterfaceType[] {
  return type
    .getInterfaces()
    .filter((each) => name in each.getFields())
    .sort((a, b) => b.getInterfaces().length - a.getInterfaces().length)
}

/**
 * The entries by which a field may be resolved. There are several only when the schema's builder decides
 * which resolver runs, and then reading for all of them keeps the projection in step with it.
 */
export function sourcesOf(mappings: Mappings, place: Place, type: GraphQLObjectType, name: string): Source[] {
  const mapping = mappings.at(place, type.name)
  const own = { mapping, entry: entryOf(mapping, name) }
  const interfaces = interfacesWith(type, name).map((each) => mappings.at(place, each.name))
  const inherited = interfaces
    .map((each) => ({ mapping: each, entry: entryOf(each, name) }))
    .filter(({ entry }) => entry !== undefined)

  if (own.entry !== undefined) {
    // `true` alone generates no resolver, so one that the field has may be its interface's.
    const mayInherit = own.entry === true && !mapping?.prefix && !mapping?.byPath
    return mayInherit && type.getFields()[name]?.resolve ? [own, ...inherited] : [own]
  }
  if (inherited.length > 0) return inherited
  const isStored = !mapping || mapping.unlisted || interfaces.some((each) => each?.unlisted)
  return isStored ? [{ mapping: undefined, entry: undefined }] : []
}

/**
 * Gives each inherited field that has no resolver its interface's, in place. A resolver map cannot do this:
 * only the schema knows which types implement an interface.
 */
export function inheritResolvers(
  schema: GraphQLSchema,
  mappings: Mappings,
  generated: ReadonlyMap<string, ReadonlyMap<string, Resolver>>,
): void {
  for (const type of Object.values(schema.getTypeMap()).filter(isObjectType)) {
    for (const field of Object.values(type.getFields())) {
      const { name } = field
      if (field.resolve || entryOf(mappings.allOf(type.name)[0], name) !== undefined) continue
      const from = interfacesWith(type, name).find((each) => generated.get(each.name)?.has(name))
      // The schema's own comes first, since it may be the generated one behind a guard.
      if (from) field.resolve = from.getFields()[name]?.resolve ?? generated.get(from.name)?.get(name)
    }
  }
}
