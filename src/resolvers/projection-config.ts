import type { GraphQLResolveInfo } from 'graphql'

/** A row's columns, any dotted path into one, and any path from the document's root. */
type PathIn<Row> = (keyof Row & string) | `${keyof Row & string}.${string}` | `.${string}`

/** Any string. Naming one form of it makes `satisfies` keep the literal, which types the columns. */
type FlatPrefix = `${string}_` | (string & Record<never, never>)

/** What a field that holds an object may add. */
interface Extras<Row, Path> {
  /** Columns to read as well. */
  readonly from?: readonly Path[]
  /** Takes the place of the generated resolver. */
  resolve?(row: Row, args: never, context: never, info: GraphQLResolveInfo): unknown
}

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
  | ({ readonly embedded: Path } & Extras<Row, Path>)
  /** An object whose fields are stored in this row, behind a prefix such as `billing_` if one is given. */
  | ({ readonly flat: true | FlatPrefix } & Extras<Row, Path>)
  /** The key of another document, which `populate` replaces with that document. A resolver is generated. */
  | ({ readonly reference: Path } & Extras<Row, Path>)

interface Mapping<Row, Path extends string> {
  readonly fields?: { readonly [field: string]: FieldMapping<Row, Path> }
  /** Columns to read whatever is asked for, such as the key. */
  readonly always?: readonly Path[]
  /** Whether fields that are not listed are stored under their own names. Otherwise they need no column. */
  readonly unlisted?: boolean
  /** For an interface or union: the column that holds the type's name, or a value that `types` maps to it. */
  readonly discriminator?: Path | { readonly from: Path; readonly types: Readonly<Record<string, string>> }
}

type Prefixed<Row> =
  | (Mapping<Row, PathIn<Row>> & { readonly prefix?: undefined })
  | (Mapping<Row, string> & { readonly prefix: string })

interface ByPath<Changes> {
  /** Changes for where the type is reached by a path of field names, such as `user.**`. The first match applies. */
  readonly byPath?: { readonly [pattern: string]: Changes }
}

type AnyPrefixed<Row> = Mapping<Row, string> & { readonly prefix?: string | undefined }

/**
 * How one GraphQL type is stored. A `prefix`, such as `profile.` or `billing_`, goes before each path.
 * One that begins with a dot starts from the document's root.
 */
export type TypeMapping<Row = Record<string, unknown>> =
  | (Mapping<Row, PathIn<Row>> & { readonly prefix?: undefined } & ByPath<Prefixed<Row>>)
  | (Mapping<Row, string> & { readonly prefix: string } & ByPath<AnyPrefixed<Row>>)

/** A mapping whose row type is no longer known. */
export type AnyMapping = AnyPrefixed<object> & ByPath<AnyPrefixed<object>>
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
    :
        | (F extends readonly (infer Path)[] | { from: readonly (infer Path)[] } ? Path : never)
        | (F extends { embedded: infer Path extends string } ? Path | `${Path}.${string}` : never)
        | (F extends { reference: infer Path } ? Path : never)
        | (F extends { flat: infer Prefix extends true | string }
            ? Prefix extends string
              ? `${Prefix}${string}`
              : string
            : never)

type WithoutRootMark<Path> = Path extends `.${infer Rest}` ? Rest : Path

type VariantsOf<M> = M extends { byPath: infer Variants } ? Variants[keyof Variants] : never

type OwnColumnOf<M> = M extends { prefix: string } | { unlisted: true }
  ? string
  : string &
      WithoutRootMark<
        | { [Name in keyof FieldsOf<M>]: ColumnOfField<Name, FieldsOf<M>[Name]> }[keyof FieldsOf<M>]
        | (M extends { always: readonly (infer Path)[] } ? Path : never)
        | (M extends { discriminator: infer D } ? (D extends { from: infer Path } ? Path : D) : never)
      >

/** The columns that a type's mapping can ask for. */
export type ColumnOf<M> = OwnColumnOf<M> | OwnColumnOf<VariantsOf<M>>

type ValueAt<Row, Path> = Path extends keyof Row
  ? Row[Path]
  : Path extends `${infer Head extends keyof Row & string}.${infer Rest}`
    ? ValueAt<NonNullable<Row[Head]>, Rest> | (Row[Head] & (null | undefined))
    : unknown

/** The row's type does not say what this reads, so it takes the type that its place in a resolver map needs. */
type UncheckedReader = <Result>(
  row: unknown,
  args: unknown,
  context: unknown,
  info: GraphQLResolveInfo,
) => Result

type Reader<Path> = Path extends `${'' | `${string}.`}.${string}`
  ? UncheckedReader
  : <Row>(row: Row) => ValueAt<Row, Path>

type PrefixOf<M> = M extends { prefix: infer Prefix extends string } ? Prefix : ''

type ResolverOfField<Name, F, Prefix extends string> = F extends { resolve: infer Resolve }
  ? Resolve
  : F extends string
    ? Reader<`${Prefix}${F}`>
    : F extends { embedded: infer Path extends string }
      ? Reader<`${Prefix}${Path}`>
      : F extends { flat: true | string } | { reference: string }
        ? UncheckedReader
        : [F, Prefix] extends [true, '']
          ? never
          : F extends true
            ? Reader<`${Prefix}${Name & string}`>
            : never

type TypeNameIn<D> = D extends { types: Record<string, infer Name> } ? Name : string

type FixedResolversOf<M, Fields = FieldsOf<M>> = {
  [Name in keyof Fields as [ResolverOfField<Name, Fields[Name], PrefixOf<M>>] extends [never]
    ? never
    : Name]: ResolverOfField<Name, Fields[Name], PrefixOf<M>>
} & (M extends { discriminator: infer D } ? { __resolveType: (row: unknown) => TypeNameIn<D> } : unknown)

type NamesIn<M> = M extends unknown ? keyof FieldsOf<M> : never

type ResolversByPathOf<M> = Record<NamesIn<M>, UncheckedReader> &
  ([Extract<M, { discriminator: unknown }>] extends [never]
    ? unknown
    : {
        __resolveType: <Name extends string>(row: unknown, context: unknown, info: GraphQLResolveInfo) => Name
      })

/** The resolvers that a type's mapping generates. */
export type ResolversOf<M> = M extends { byPath: object }
  ? ResolversByPathOf<M | VariantsOf<M>>
  : FixedResolversOf<M>
