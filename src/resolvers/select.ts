import type { FieldNode, GraphQLResolveInfo } from 'graphql'
import { pathsOf, treeOf } from './listing.ts'
import type { FieldTree, ListingOptions, Selection } from './selection.ts'
import type { Shape } from './shape.ts'
import { shapeFor } from './shared-shapes.ts'

type Variables = GraphQLResolveInfo['variableValues']

/** A shape, with one request's variables for its arguments. */
class RequestSelection implements Selection {
  readonly shape: Shape
  readonly #variables: Variables

  constructor(shape: Shape, variables: Variables) {
    this.shape = shape
    this.#variables = variables
  }

  has(...paths: string[]): boolean {
    return this.shape.has(...paths)
  }

  pick<Path extends string>(paths: readonly Path[]): Path[] {
    return paths.filter((path) => this.has(path))
  }

  at(path: string): Selection {
    return this.#with(this.shape.at(path))
  }

  on(typeName: string): Selection {
    return this.#with(this.shape.on(typeName))
  }

  nodes(): Selection {
    return this.#with(this.shape.nodes())
  }

  fields(options?: ListingOptions): string[] {
    return this.shape.fields(options)
  }

  paths(options?: ListingOptions): string[] {
    return pathsOf(this.tree(options))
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

  #with(shape: Shape): Selection {
    return new RequestSelection(shape, this.#variables)
  }
}

export function shapeOf(selection: Selection): Shape {
  if (selection instanceof RequestSelection) return selection.shape
  throw new TypeError("Give a resolver's info, or a selection made by select().")
}

/**
 * What the client asked for under the field being resolved, as the executor will resolve it.
 * It is read lazily, and once for all the rows of a list.
 */
export function select(info: GraphQLResolveInfo): Selection {
  return new RequestSelection(shapeFor(info), info.variableValues)
}
