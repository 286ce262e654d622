import type { FieldNode } from 'graphql'

/** Requested fields as nested objects. A leaf is an empty object. */
export interface FieldTree {
  readonly [field: string]: FieldTree
}

/** Which fields to leave out of a listing. */
export interface ListingOptions {
  /** A name, such as `__typename`, is left out at every depth; a dotted path only there. */
  readonly exclude?: readonly string[]
}

/** What `paths` lists. */
export interface PathsOptions extends ListingOptions {
  /** Whether to list the fields that hold other fields too, each before its own. */
  readonly parents?: boolean
}

/** Which matches `pick` keeps. */
export interface PickOptions extends ListingOptions {
  /** `parents` keeps the fields that hold objects, such as relations to join; `leaves` keeps the others. */
  readonly only?: 'parents' | 'leaves'
}

type WithWildcard<Path> = [Extract<Path, `${string}*${string}`>] extends [never] ? never : unknown

/** What a client asked for under a field. Paths are dotted field names, never aliases. */
export interface Selection {
  /** Whether any of these paths was asked for. `*` stands for one field, and `**` for any number. */
  has(...paths: string[]): boolean
  /** The requested paths that match: `*` stands for one field, and `**` for any number. At most 10,000. */
  pick<Path extends string>(paths: readonly Path[] & WithWildcard<Path>, options?: PickOptions): string[]
  /** Those of these paths that were asked for. */
  pick<Path extends string>(paths: readonly Path[], options?: PickOptions): Path[]
  /** The selection under a path: empty if it was not asked for. */
  at(path: string): Selection
  /** What is resolved for objects of this type. Without it, a selection covers every possible type. */
  on(typeName: string): Selection
  /** A connection's `edges.node` and `nodes`, as one. */
  nodes(): Selection
  /** The names of the fields directly under this one. */
  fields(options?: ListingOptions): string[]
  /** The dotted path of every leaf. Past 10,000 it throws LIMIT_EXCEEDED. */
  paths(options?: PathsOptions): string[]
  /** Every field, as nested objects. */
  tree(options?: ListingOptions): FieldTree
  /** The field's arguments, with variables and defaults filled in. Under several aliases, the first's. */
  args(): Record<string, unknown>
  /** One selection for each name that the field has in the response, with its own arguments. */
  aliases(): Map<string, Selection>
  /** The field's nodes in the query. */
  fieldNodes(): FieldNode[]
  /** The object types that the value may have, and the interface or union that it is declared as. */
  typeNames(): { objects: string[]; abstract: string[] }
}
