import {
  type FieldNode,
  type GraphQLField,
  GraphQLIncludeDirective,
  type GraphQLObjectType,
  type GraphQLResolveInfo,
  GraphQLSkipDirective,
  getDirectiveValues,
  isAbstractType,
  Kind,
  type NamedTypeNode,
  SchemaMetaFieldDef,
  type SelectionNode,
  type SelectionSetNode,
  TypeMetaFieldDef,
  TypeNameMetaFieldDef,
} from 'graphql'
import { forGraphql } from './selection-variables.ts'

/** What every selection in one request is read against. */
export type Request = Pick<GraphQLResolveInfo, 'schema' | 'fragments' | 'variableValues'>

export type Field = GraphQLField<unknown, unknown>

const metaFields = [TypeNameMetaFieldDef, SchemaMetaFieldDef, TypeMetaFieldDef]

export function fieldOf(type: GraphQLObjectType, name: string): Field | undefined {
  return type.getFields()[name] ?? metaFields.find((field) => field.name === name)
}

function isIncluded(node: SelectionNode, request: Request): boolean {
  if (!node.directives?.length) return true
  const variableValues = forGraphql(request.variableValues)
  return (
    getDirectiveValues(GraphQLSkipDirective, node, variableValues)?.if !== true &&
    getDirectiveValues(GraphQLIncludeDirective, node, variableValues)?.if !== false
  )
}

function applies({ schema }: Request, condition?: NamedTypeNode, type?: GraphQLObjectType): boolean {
  if (!condition || !type || condition.name.value === type.name) return true
  const named = schema.getType(condition.name.value)
  return isAbstractType(named) && schema.isSubType(named, type)
}

/**
 * The fields directly under some nodes that run for an object of a type, or of any type if none is given.
 * Each fragment is read once, however often it is spread.
 */
export function collectFields(
  request: Request,
  parents: Iterable<{ readonly selectionSet?: SelectionSetNode | undefined }>,
  type?: GraphQLObjectType,
): FieldNode[] {
  const fields: FieldNode[] = []
  const spread = new Set<string>()

  function read(selectionSet: SelectionSetNode | undefined): void {
    for (const node of selectionSet?.selections ?? []) {
      if (!isIncluded(node, request)) continue
      if (node.kind === Kind.FIELD) {
        fields.push(node)
      } else if (node.kind === Kind.INLINE_FRAGMENT) {
        if (applies(request, node.typeCondition, type)) read(node.selectionSet)
      } else if (!spread.has(node.name.value)) {
        spread.add(node.name.value)
        const fragment = request.fragments[node.name.value]
        if (fragment && applies(request, fragment.typeCondition, type)) read(fragment.selectionSet)
      }
    }
  }

  for (const parent of parents) read(parent.selectionSet)
  return fields
}

export function responseKey(node: FieldNode): string {
  return (node.alias ?? node.name).value
}

/** The steps of `info.path` from the operation down, without list indexes. */
export function fieldSteps(info: GraphQLResolveInfo): GraphQLResolveInfo['path'][] {
  const steps: GraphQLResolveInfo['path'][] = []
  for (let path: typeof info.path | undefined = info.path; path; path = path.prev) {
    if (typeof path.key === 'string') steps.unshift(path)
  }
  return steps
}

/** The field's own nodes. graphql-jit fixes `fieldNodes` before it has variables, so skipped ones remain. */
export function includedNodes(info: GraphQLResolveInfo): readonly FieldNode[] {
  if (info.fieldNodes.length === 1) return info.fieldNodes
  let reached: readonly { readonly selectionSet?: SelectionSetNode | undefined }[] = [info.operation]
  for (const { key } of fieldSteps(info))
    reached = collectFields(info, reached).filter((node) => responseKey(node) === key)
  // By selection set, which an executor that copies field nodes still shares.
  const sets = new Set(reached.map((node) => node.selectionSet))
  const included = info.fieldNodes.filter((node) => sets.has(node.selectionSet))
  return included.length > 0 ? included : info.fieldNodes
}
