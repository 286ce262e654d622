import { defaultFieldResolver, type GraphQLResolveInfo, getNamedType, isLeafType } from 'graphql'
import type { AnyMapping } from './projection-config.ts'
import { interfacesWith } from './projection-interfaces.ts'
import { entryOf, type Mappings } from './projection-mappings.ts'
import { flatPrefix, isFromRoot, withPrefix } from './projection-paths.ts'
import { flatReader, reader, rootOf, step, withRoot } from './projection-readers.ts'
import type { Resolver } from './resolver.ts'
import { routeOf } from './selection-route.ts'

function handingDownRoot(resolve: Resolver): Resolver {
  return (row, args, context, info) => {
    const value = resolve(row, args, context, info)
    // A reader may be called with a row alone.
    return info && isLeafType(getNamedType(info.returnType)) ? value : withRoot(value, rootOf(row))
  }
}

function resolverOf(name: string, mapping: AnyMapping, reachRoot: boolean): Resolver | undefined {
  const { prefix = '' } = mapping
  const entry = entryOf(mapping, name)
  if (entry === true) return prefix ? reader(prefix + name) : undefined
  if (typeof entry === 'string') return reader(withPrefix(prefix, entry))
  if (!entry || 'length' in entry) return undefined

  // The config typed its row, arguments and context, and the executor supplies them.
  const given = entry.resolve as Resolver | undefined
  const own: Resolver | undefined =
    given && isFromRoot(prefix) ? (row, ...rest) => given(rootOf(row), ...rest) : given
  if ('reference' in entry) return own ?? reader(withPrefix(prefix, entry.reference))
  if (!('embedded' in entry || 'flat' in entry)) return own
  const resolve =
    own ??
    ('embedded' in entry
      ? reader(withPrefix(prefix, entry.embedded))
      : flatReader(flatPrefix(prefix, entry.flat)))
  return reachRoot ? handingDownRoot(resolve) : resolve
}

function typeResolverOf({ discriminator, prefix = '' }: AnyMapping): ((row: unknown) => unknown) | undefined {
  if (discriminator === undefined) return undefined
  if (typeof discriminator === 'string') return reader(withPrefix(prefix, discriminator))
  const read = reader(withPrefix(prefix, discriminator.from))
  return (row) => step(discriminator.types, String(read(row)))
}

function resolversOfMapping(
  typeName: string,
  mapping: AnyMapping,
  reachRoot: boolean,
): Map<string, Resolver> {
  if (mapping.prefix && mapping.unlisted) {
    throw new Error(`${typeName} has a prefix, so its fields need resolvers: list them, and drop "unlisted".`)
  }
  const resolvers = new Map<string, Resolver>()
  for (const name of Object.keys(mapping.fields ?? {})) {
    const resolver = resolverOf(name, mapping, reachRoot)
    if (resolver) resolvers.set(name, resolver)
  }
  const resolveType = typeResolverOf(mapping)
  return resolveType ? resolvers.set('__resolveType', resolveType) : resolvers
}

/** By type name, the resolvers that read its fields from where its mapping stores them. */
export function resolversOf(
  typeNames: readonly string[],
  mappings: Mappings,
): Map<string, Map<string, Resolver>> {
  const byMapping = new Map<AnyMapping | undefined, Map<string, Resolver>>()

  function fieldByPath(typeName: string, name: string): Resolver {
    return (row, args, context, info) => {
      const place = mappings.placeOf(routeOf(info).slice(0, -1))
      const listing = [typeName, ...interfacesWith(info.parentType, name).map((each) => each.name)]
        .map((each) => mappings.at(place, each))
        .find((mapping) => entryOf(mapping, name) !== undefined)
      return (byMapping.get(listing)?.get(name) ?? defaultFieldResolver)(row, args, context, info)
    }
  }

  function typeByPath(typeName: string): Resolver {
    return (row, _context, third) => {
      // `__resolveType` takes no arguments, so its `info` comes third.
      const info = third as GraphQLResolveInfo
      const mapping = mappings.at(mappings.placeOf(routeOf(info)), typeName)
      return byMapping.get(mapping)?.get('__resolveType')?.(row, {}, {}, info) ?? step(row, '__typename')
    }
  }

  function ofType(typeName: string): Map<string, Resolver> {
    const all = mappings.allOf(typeName)
    for (const each of all) byMapping.set(each, resolversOfMapping(typeName, each, mappings.reachRoot))
    if (all.length === 1) return byMapping.get(all[0]) ?? new Map()
    const names = all.flatMap((mapping) => Object.keys(mapping.fields ?? {}))
    const resolvers = new Map(names.map((name) => [name, fieldByPath(typeName, name)]))
    const isAbstract = all.some((mapping) => mapping.discriminator)
    return isAbstract ? resolvers.set('__resolveType', typeByPath(typeName)) : resolvers
  }

  return new Map(typeNames.map((typeName) => [typeName, ofType(typeName)]))
}
