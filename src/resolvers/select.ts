import type { FieldNode, GraphQLResolveInfo } from 'graphql'
import { pathsOf, treeOf } from './listing.ts'
import type { FieldTree, ListingOptions, PathsOptions, PickOptions, Selection } from './selection.ts'
import { type Route, routeOf } from './selection-route.ts'
import { hasMatch, pickFrom } from './selection-search.ts'
import type { Shape } from './shape.ts'
import { shapeFor } from './shared-shapes.ts'

type Variables = GraphQLResolveInfo['variableValues']

/** A shape, with one request's variables for its arguments. */
class RequestSelection implements Selection {
  readonly shape: Shape
  /** The ways from the operation to this selection. Few callers need them, so they are worked out on demand. */
  readonly routes: () => Route[]
  readonly #variables: Variables

  constructor(shape: Shape, variables: Variables, routes: () => Route[]) {
    this.routes = routes
    this.shape = shape
    this.#variables = variables
  }

  has(...paths: string[]): boolean {
    return paths.some((path) => hasMatch(this.shape, path))
  }

  pick<Path extends string>(paths: readonly Path[], options: PickOptions = {}): Path[] {
    // Only a wildcard gives a path that is not listed, and `Selection` types that call as strings.
    return pickFrom(this.shape, paths, options) as Path[]
  }

  at(path: string): Selection {
    return this.#with(this.shape.at(path), () => this.#routesTo(path))
  }

  on(typeName: string): Selection {
    return this.#with(this.shape.on(typeName))
  }

  nodes(): Selection {
    return this.#with(this.shape.nodes(), () =>
      this.pick(['edges.node', 'nodes']).flatMap((path) => this.#routesTo(path)),
    )
  }

  fields(options?: ListingOptions): string[] {
    return this.shape.fields(options)
  }

  paths(options?: PathsOptions): string[] {
    return pathsOf(this.tree(options), options?.parents)
  }

  tree({ exclude = [] }: ListingOptions = {}): FieldTree {
    return treeOf(this.shape, exclude)
  }

  args(): Record<string, unknown> {
    return this.shape.args(this.#variables)
  }

  aliases(): Map<string, Selection> {
    return new Map([...this.shape.aliases()].map(([key, shape]) => [key, this.#with(shape)]))
  }

  fieldNodes(): FieldNode[] {
    return this.shape.fieldNodes()
  }

  typeNames(): { objects: string[]; abstract: string[] } {
    return this.shape.typeNames()
  }

  #routesTo(path: string): Route[] {
    return this.routes().map((route) => [...route, ...path.split('.')])
  }

  #with(shape: Shape, routes = this.routes): Selection {
    return new RequestSelection(shape, this.#variables, routes)
  }
}

/** What a projection needs of a selection. */
export function partsOf(selection: Selection): { shape: Shape; routes: () => Route[] } {
  if (selection instanceof RequestSelection) return selection
  throw new TypeError("Give a resolver's info, or a selection made by select().")
}

/**
 * What the client asked for under the field being resolved, as the executor will resolve it.
 * It is read lazily, and once for all the rows of a list.
 */
export function select(info: GraphQLResolveInfo): Selection {
  return new RequestSelection(shapeFor(info), info.variableValues, () => [routeOf(info)])
}
