import type { GraphQLResolveInfo, GraphQLSchema } from 'graphql'
import { createNeeds, type Needs, type Target } from './projection-columns.ts'
import type { AnyMapping, ColumnOf, ResolversOf } from './projection-config.ts'
import { inheritResolvers } from './projection-interfaces.ts'
import { mappingsOf } from './projection-mappings.ts'
import { documentPaths, mongoProjection, withoutCovered, withoutRootMark } from './projection-paths.ts'
import { type Population, populationsOf } from './projection-populate.ts'
import { resolversOf } from './projection-resolvers.ts'
import { partsOf, select } from './select.ts'
import type { Selection } from './selection.ts'

/** Which part of a selection to project, and what to add to it. */
export interface ProjectionOptions<Type = string, Extra = string> {
  /** Project what is under this dotted path of field names. */
  readonly path?: string
  /** Project for this type alone, which also narrows the type of the columns. */
  readonly type?: Type
  /** Stored paths to read as well. */
  readonly additionalFields?: readonly Extra[]
}

type Source = GraphQLResolveInfo | Selection
type Column<Config, Type extends keyof Config> = [Type] extends [never] ? string : ColumnOf<Config[Type]>

/** What to read for a selection, and the resolvers that read it. */
export interface Projection<Config> {
  /** The columns or dotted paths, each once, and none beside its own parent. */
  columns<Type extends keyof Config & string = keyof Config & string, const Extra extends string = never>(
    source: Source,
    options?: ProjectionOptions<Type, Extra>,
  ): readonly NoInfer<Column<Config, Type> | Extra>[]
  /** The same, joined by spaces, as Mongoose's `select` takes them. `_id` when there are none. */
  string(source: Source, options?: ProjectionOptions<keyof Config & string>): string
  /** The same as a MongoDB projection. `{ _id: 1 }` when there are none, since `{}` reads everything. */
  mongo(source: Source, options?: ProjectionOptions<keyof Config & string>): Record<string, 1>
  /** The documents to fetch for the `reference` fields that were asked for, as Mongoose's `populate` takes them. */
  populate(
    source: Source,
    options?: Omit<ProjectionOptions<keyof Config & string>, 'additionalFields'>,
  ): Population[]
  /** By type name, to spread into a resolver map. */
  readonly resolvers: { [Type in keyof Config]: ResolversOf<Config[Type]> }
}

/** Maps each type's fields to where they are stored. A selection's columns are worked out once. */
export function projection<const Config extends Readonly<Record<string, AnyMapping>>>(
  config: Config,
): Projection<Config> {
  const mappings = mappingsOf(config)
  const resolvers = resolversOf(Object.keys(config), mappings)
  const needsOf = createNeeds(mappings)
  const prepared = new WeakSet<GraphQLSchema>()
  const known = new WeakMap<Needs, readonly string[]>()

  /** One target, or with `byPath` one for each way to it: `nodes()` joins two. */
  function targetsOf(source: Source, options?: ProjectionOptions): Target[] {
    let selection = 'fieldName' in source ? select(source) : source
    if (options?.path) selection = selection.at(options.path)
    if (options?.type) selection = selection.on(options.type)
    const { shape, routes } = partsOf(selection)
    if (!prepared.has(shape.schema)) {
      inheritResolvers(shape.schema, mappings, resolvers)
      prepared.add(shape.schema)
    }
    if (!mappings.varyByPath) return [{ shape, place: [] }]
    return routes().map((route) => ({ shape, place: mappings.placeOf(route) }))
  }

  function columnsOf(target: Target): readonly string[] {
    const needs = needsOf(target)
    const paths = known.get(needs) ?? Object.freeze(withoutCovered(needs.paths.map(withoutRootMark)))
    known.set(needs, paths)
    return paths
  }

  function columns(source: Source, options?: ProjectionOptions): readonly string[] {
    const lists = targetsOf(source, options).map(columnsOf)
    if (options?.additionalFields) lists.push(options.additionalFields)
    return lists.length === 1 && lists[0] && !options?.additionalFields
      ? lists[0]
      : withoutCovered(lists.flat())
  }

  const untyped: Record<keyof Projection<Config>, unknown> = {
    columns,
    string: (source: Source, options?: ProjectionOptions) =>
      documentPaths(columns(source, options)).join(' '),
    mongo: (source: Source, options?: ProjectionOptions) => mongoProjection(columns(source, options)),
    populate: (source: Source, options?: ProjectionOptions) =>
      populationsOf(needsOf, targetsOf(source, options)),
    resolvers: Object.fromEntries([...resolvers].map(([name, fields]) => [name, Object.fromEntries(fields)])),
  }
  // ColumnOf and ResolversOf derive in types what createNeeds and resolversOf derive from the same config.
  return untyped as Projection<Config>
}
