import type { GraphQLResolveInfo } from 'graphql'
import { columnsOf, withoutCovered } from './projection-columns.ts'
import type { AnyMapping, ColumnOf, ResolversOf } from './projection-config.ts'
import { resolversOf } from './projection-resolvers.ts'
import { select, shapeOf } from './select.ts'
import type { Selection } from './selection.ts'
import type { Shape } from './shape.ts'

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
  /** By type name, to spread into a resolver map. */
  readonly resolvers: { [Type in keyof Config]: ResolversOf<Config[Type]> }
}

/** Maps each type's fields to where they are stored. A selection's columns are worked out once. */
export function projection<const Config extends Readonly<Record<string, AnyMapping>>>(
  config: Config,
): Projection<Config> {
  const mappings = new Map(Object.entries(config))
  const known = new WeakMap<Shape, readonly string[]>()

  function columns(source: Source, options?: ProjectionOptions): readonly string[] {
    let shape = shapeOf('fieldName' in source ? select(source) : source)
    if (options?.path) shape = shape.at(options.path)
    if (options?.type) shape = shape.on(options.type)
    let needed = known.get(shape)
    if (!needed) {
      needed = Object.freeze(columnsOf(mappings, shape))
      known.set(shape, needed)
    }
    return options?.additionalFields ? withoutCovered([...needed, ...options.additionalFields]) : needed
  }

  function documentPaths(source: Source, options?: ProjectionOptions): readonly string[] {
    const paths = columns(source, options)
    return paths.length > 0 ? paths : ['_id']
  }

  const untyped: Record<keyof Projection<Config>, unknown> = {
    columns,
    string: (source: Source, options?: ProjectionOptions) => documentPaths(source, options).join(' '),
    mongo: (source: Source, options?: ProjectionOptions) =>
      Object.fromEntries(documentPaths(source, options).map((path) => [path, 1])),
    resolvers: Object.fromEntries([...mappings].map(([name, type]) => [name, resolversOf(name, type)])),
  }
  // ColumnOf and ResolversOf derive in types what columnsOf and resolversOf derive from the same config.
  return untyped as Projection<Config>
}
