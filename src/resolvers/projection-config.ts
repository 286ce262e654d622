import type { GraphQLResolveInfo } from 'graphql'

/** A row's columns, and any dotted path into one. */
type PathIn<Row> = (keyof Row & string) | `${keyof Row & string}.${string}`

/** Where one field's value is stored. */
export type FieldMapping<Row = Record<string, unknown>, Path extends string = PathIn<Row>> =
  /** In the column of the field's own name. */
  | true
  /** In this column, or at this dotted path. A resolver is generated. */
  | Path
  /** The field has its own resolver, which needs these columns. */
  | readonly Path[]
  /** The field needs no column. */
  | null
  /** Computed from these columns. */
  | {
      readonly from: readonly Path[]
      resolve(row: Row, args: never, context: never, info: GraphQLResolveInfo): unknown
    }
  /** A document at this path, of which only the requested parts are read. A resolver is generated. */
  | { readonly embedded: Path }

interface Mapping<Row, Path extends string> {
  readonly fields?: { readonly [field: string]: FieldMapping<Row, Path> }
  /** Columns to read whatever is asked for, such as the key. */
  readonly always?: readonly Path[]
  /** Whether fields that are not listed are stored under their own names. Otherwise they need no column. */
  readonly unlisted?: boolean
  /** For an interface or union: the column that holds the type's name, or a value that `types` maps to it. */
  readonly discriminator?: Path | { readonly from: Path; readonly types: Readonly<Record<string, string>> }
}

/** How one GraphQL type is stored. A `prefix`, such as `profile.` or `billing_`, goes before each path. */
export type TypeMapping<Row = Record<string, unknown>> =
  | (Mapping<Row, PathIn<Row>> & { readonly prefix?: undefined })
  | (Mapping<Row, string> & { readonly prefix: string })

/** A mapping whose row type is no longer known. */
export type AnyMapping = Mapping<object, string> & { readonly prefix?: string | undefined }
export type AnyField = FieldMapping<object, string>

/** Mappings by type name. Write `satisfies ProjectionConfig<{ Order: OrderRow }>` to check the columns. */
export type ProjectionConfig<Rows = Record<string, Record<string, unknown>>> = {
  readonly [Type in keyof Rows]: TypeMapping<Rows[Type]>
}

type FieldsOf<M> = M extends { fields: infer Fields } ? Fields : Record<never, never>

type ColumnOfField<Name, F> = F extends true
  ? Name
  : F extends string
    ? F
    : F extends readonly (infer Path)[] | { from: readonly (infer Path)[] }
      ? Path
      : F extends { embedded: infer Path extends string }
        ? Path | `${Path}.${string}`
        : never

/** The columns that a type's mapping can ask for. */
export type ColumnOf<M> = M extends { prefix: string } | { unlisted: true }
  ? string
  : string &
      (
        | { [Name in keyof FieldsOf<M>]: ColumnOfField<Name, FieldsOf<M>[Name]> }[keyof FieldsOf<M>]
        | (M extends { always: readonly (infer Path)[] } ? Path : never)
        | (M extends { discriminator: infer D } ? (D extends { from: infer Path } ? Path : D) : never)
      )

type ValueAt<Row, Path> = Path extends keyof Row
  ? Row[Path]
  : Path extends `${infer Head extends keyof Row & string}.${infer Rest}`
    ? ValueAt<NonNullable<Row[Head]>, Rest> | (Row[Head] & (null | undefined))
    : unknown

type Reader<Path> = <Row>(row: Row) => ValueAt<Row, Path>

type PrefixOf<M> = M extends { prefix: infer Prefix extends string } ? Prefix : ''

type ResolverOfField<Name, F, Prefix extends string> = F extends { resolve: infer Resolve }
  ? Resolve
  : F extends string
    ? Reader<`${Prefix}${F}`>
    : F extends { embedded: infer Path extends string }
      ? Reader<`${Prefix}${Path}`>
      : [F, Prefix] extends [true, '']
        ? never
        : F extends true
          ? Reader<`${Prefix}${Name & string}`>
          : never

type TypeNameIn<D> = D extends { types: Record<string, infer Name> } ? Name : string

/** The resolvers that a type's mapping generates. */
export type ResolversOf<M, Fields = FieldsOf<M>> = {
  [Name in keyof Fields as [ResolverOfField<Name, Fields[Name], PrefixOf<M>>] extends [never]
    ? never
    : Name]: ResolverOfField<Name, Fields[Name], PrefixOf<M>>
} & (M extends { discriminator: infer D } ? { __resolveType: (row: unknown) => TypeNameIn<D> } : unknown)
