import { type ASTNode, type FieldNode, type GraphQLResolveInfo, Kind, visit } from 'graphql'
import { fieldSteps, includedNodes } from './collect-fields.ts'
import { createShape, type Shape } from './shape.ts'

interface Query {
  readonly schema: unknown
  fragments: GraphQLResolveInfo['fragments']
  /** Whether variables decide which fields run. */
  readonly varies: boolean
}

interface Known extends Pick<GraphQLResolveInfo, 'parentType' | 'fieldNodes'> {
  readonly position: string
  readonly shape: Shape
}

// Servers keep parsed queries, so an operation's node outlives its request.
const queries = new WeakMap<object, Query>()
// By query, or by a request's `variableValues`, which executors make once for it. Then by first field node.
const shapesByOwner = new WeakMap<object, Map<FieldNode | undefined, Known[]>>()

function areSame(these: readonly unknown[], those: readonly unknown[]): boolean {
  return these.length === those.length && these.every((each, index) => each === those[index])
}

function hasVariableDirective(definition: ASTNode): boolean {
  let found = false
  visit(definition, {
    Directive(directive): void {
      found ||= directive.arguments?.some(({ value }) => value.kind === Kind.VARIABLE) ?? false
    },
  })
  return found
}

function queryOf(info: GraphQLResolveInfo): Query {
  const { schema, fragments } = info
  const known = queries.get(info.operation)
  if (known?.schema === schema) {
    if (known.fragments === fragments) return known
    if (areSame(Object.values(known.fragments), Object.values(fragments)))
      return Object.assign(known, { fragments })
  }
  const varies = [info.operation, ...Object.values(fragments)].some(hasVariableDirective)
  const query = { schema, fragments, varies }
  queries.set(info.operation, query)
  return query
}

/** The shape of a field's selection, shared with earlier requests when no variable can change it. */
export function shapeFor(info: GraphQLResolveInfo): Shape {
  const query = queryOf(info)
  const owner = query.varies ? info.variableValues : query
  let shapes = shapesByOwner.get(owner)
  if (!shapes) {
    shapes = new Map()
    shapesByOwner.set(owner, shapes)
  }
  const { parentType, fieldNodes } = info
  const candidates = shapes.get(fieldNodes[0]) ?? []
  // When variables vary the query, one of several nodes may be skipped at one path and run at another.
  const position =
    query.varies && fieldNodes.length > 1
      ? fieldSteps(info)
          .map(({ key }) => key)
          .join()
      : ''
  // By content, since graphql 17 makes a new `fieldNodes` for each row.
  const known = candidates.find(
    (each) =>
      each.parentType === parentType && each.position === position && areSame(each.fieldNodes, fieldNodes),
  )
  if (known) return known.shape
  const shape = createShape(
    query.varies ? { ...info, fieldNodes: includedNodes(info) } : { ...info, variableValues: {} },
  )
  shapes.set(fieldNodes[0], [...candidates, { parentType, fieldNodes, position, shape }])
  return shape
}
