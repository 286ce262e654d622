import {
  type FieldNode,
  type GraphQLObjectType,
  type GraphQLResolveInfo,
  getArgumentValues,
  getNamedType,
  isAbstractType,
  isObjectType,
} from 'graphql'
import { collectFields, type Field, fieldOf, type Request, responseKey } from './collect-fields.ts'
import type { ListingOptions } from './selection.ts'
import { forGraphql } from './selection-variables.ts'

/** A place in the query, and the field that it means there: each type behind an interface has its own. */
interface Use {
  readonly node: FieldNode
  readonly field: Field
}

/** Gives the one shape that stands for these uses, limited to some object types. */
type Intern = (uses: readonly Use[], only?: readonly GraphQLObjectType[]) => Shape

function append<Key, Value>(groups: Map<Key, Value[]>, key: Key, value: Value): void {
  const group = groups.get(key)
  if (group) group.push(value)
  else groups.set(key, [value])
}

function objectTypes({ schema }: Request, type: unknown): readonly GraphQLObjectType[] {
  if (isAbstractType(type)) return schema.getPossibleTypes(type)
  return isObjectType(type) ? [type] : []
}

/** A selection without the variables of one request, so that requests can share it. */
export class Shape {
  readonly #request: Request
  readonly #intern: Intern
  readonly #uses: readonly Use[]
  readonly #only: readonly GraphQLObjectType[] | undefined
  #children: Map<string, Use[]> | undefined
  #derived: Map<string, Shape> | undefined

  constructor(request: Request, intern: Intern, uses: readonly Use[], only?: readonly GraphQLObjectType[]) {
    this.#request = request
    this.#intern = intern
    this.#uses = uses
    this.#only = only
  }

  get schema(): Request['schema'] {
    return this.#request.schema
  }

  has(path: string): boolean {
    return this.at(path).#uses.length > 0
  }

  isLeaf(): boolean {
    return this.#uses.every((use) => !use.node.selectionSet)
  }

  at(path: string): Shape {
    return this.#derive(path, () => {
      const dot = path.indexOf('.')
      if (dot >= 0) return this.at(path.slice(0, dot)).at(path.slice(dot + 1))
      return this.#intern(this.#usesByName().get(path) ?? [])
    })
  }

  on(typeName: string): Shape {
    return this.#derive(`on ${typeName}`, () => {
      const type = this.#request.schema.getType(typeName)
      if (!type) throw new Error(`The schema has no type named ${typeName}.`)
      const types = objectTypes(this.#request, type)
      return this.#intern(
        this.#uses,
        types.filter((each) => this.#only?.includes(each) ?? true),
      )
    })
  }

  nodes(): Shape {
    return this.#derive('nodes()', () =>
      this.#intern([...this.at('edges.node').#uses, ...this.at('nodes').#uses]),
    )
  }

  fields({ exclude = [] }: ListingOptions = {}): string[] {
    return [...this.#usesByName().keys()].filter((name) => !exclude.includes(name))
  }

  args(variables: Request['variableValues']): Record<string, unknown> {
    const [use] = this.#uses
    return use ? getArgumentValues(use.field, use.node, forGraphql(variables)) : {}
  }

  aliases(): Map<string, Shape> {
    const groups = new Map<string, Use[]>()
    for (const use of this.#uses) append(groups, responseKey(use.node), use)
    return new Map([...groups].map(([key, uses]) => [key, this.#intern(uses, this.#only)]))
  }

  fieldNodes(): FieldNode[] {
    return [...new Set(this.#uses.map((use) => use.node))]
  }

  typeNames(): { objects: string[]; abstract: string[] } {
    const declared = this.#uses.map((use) => getNamedType(use.field.type))
    return {
      objects: [...this.#nodesByType().keys()].map((type) => type.name),
      abstract: [...new Set(declared)].filter(isAbstractType).map((type) => type.name),
    }
  }

  #derive(key: string, make: () => Shape): Shape {
    this.#derived ??= new Map()
    const known = this.#derived.get(key)
    if (known) return known
    const made = make()
    this.#derived.set(key, made)
    return made
  }

  #nodesByType(): Map<GraphQLObjectType, FieldNode[]> {
    const groups = new Map<GraphQLObjectType, FieldNode[]>()
    for (const { node, field } of this.#uses) {
      for (const type of objectTypes(this.#request, getNamedType(field.type))) {
        if (this.#only?.includes(type) ?? true) append(groups, type, node)
      }
    }
    return groups
  }

  #usesByName(): Map<string, Use[]> {
    if (this.#children) return this.#children
    const children = new Map<string, Use[]>()
    for (const [type, parents] of this.#nodesByType()) {
      for (const node of collectFields(this.#request, new Set(parents), type)) {
        const field = fieldOf(type, node.name.value)
        if (field) append(children, field.name, { node, field })
      }
    }
    this.#children = children
    return children
  }
}

export function createShape(info: GraphQLResolveInfo): Shape {
  const request = { schema: info.schema, fragments: info.fragments, variableValues: info.variableValues }
  const ids = new Map<object, number>()
  const shapes = new Map<string, Shape>()

  function idOf(part: object): number {
    const id = ids.get(part) ?? ids.size
    ids.set(part, id)
    return id
  }

  const intern: Intern = (uses, only) => {
    const key = `${uses.map((use) => `${idOf(use.node)}:${idOf(use.field)}`)} ${only?.map(idOf)}`
    const shape = shapes.get(key) ?? new Shape(request, intern, uses, only)
    shapes.set(key, shape)
    return shape
  }

  const field = fieldOf(info.parentType, info.fieldName)
  return intern(field ? info.fieldNodes.map((node) => ({ node, field })) : [])
}
