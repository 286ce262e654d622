import {
  type DocumentNode,
  type FieldNode,
  type GraphQLField,
  type GraphQLNamedType,
  type GraphQLSchema,
  getNamedType,
  getNullableType,
  isInterfaceType,
  isListType,
  isObjectType,
  Kind,
  type OperationDefinitionNode,
  SchemaMetaFieldDef,
  type SelectionSetNode,
  TypeMetaFieldDef,
} from 'graphql'
import { sizeOfLiteral, type VariableSizes } from './input-size.ts'
import { fragmentsOf } from './shape.ts'

/** What a selection costs: `once`, and `perRow` for each row of the lists directly in it. */
interface Cost {
  once: number
  perRow: number
}

const PLAIN_VALUE = 0.1
const DEFAULT_PAGE = 50
const LARGEST_PAGE = 200
/** The length assumed for a list that has no pages, such as an order's items. */
const SHORT_LIST = 5
const KNOWN_LENGTHS = new Map([['__Schema', 100]])
/** Fields whose work is out of proportion to their answer. */
const SURCHARGES = new Map([
  ['Query.sales', 50_000],
  ['Query.accessHistory', 20_000],
])

const FREE: Cost = { once: 0, perRow: 0 }

/** About how many objects a valid operation could return. Each fragment is costed once, however often it is spread. */
export function costOf(
  schema: GraphQLSchema,
  document: DocumentNode,
  operation: OperationDefinitionNode,
  variables: VariableSizes,
): number {
  const fragments = fragmentsOf(document)
  const costed = new Map<string, Cost>()

  function ofFragment(name: string): Cost {
    const fragment = fragments.get(name)
    if (!fragment) return FREE
    const cost =
      costed.get(name) ?? ofSet(fragment.selectionSet, schema.getType(fragment.typeCondition.name.value))
    costed.set(name, cost)
    return cost
  }

  function ofSet({ selections }: SelectionSetNode, type: GraphQLNamedType | null | undefined): Cost {
    const total = { ...FREE }
    for (const node of selections) {
      let cost: Cost
      if (node.kind === Kind.FIELD) cost = ofField(node, type)
      else if (node.kind === Kind.FRAGMENT_SPREAD) cost = ofFragment(node.name.value)
      else
        cost = ofSet(
          node.selectionSet,
          node.typeCondition ? schema.getType(node.typeCondition.name.value) : type,
        )
      total.once += cost.once
      total.perRow += cost.perRow
    }
    return total
  }

  function ofField(node: FieldNode, parent: GraphQLNamedType | null | undefined): Cost {
    const field = fieldOf(parent, node.name.value)
    const given = new Map(
      node.arguments?.map(({ name, value }) => [name.value, sizeOfLiteral(value, variables)]),
    )
    let once = SURCHARGES.get(`${parent?.name}.${node.name.value}`) ?? 0
    for (const { values } of given.values()) once += values * PLAIN_VALUE
    if (!field || !node.selectionSet) return { once: once + PLAIN_VALUE, perRow: 0 }

    const type = getNamedType(field.type)
    // A list in the arguments, such as the users of a bulk change, is answered item for item.
    let rows = Math.max(
      KNOWN_LENGTHS.get(type.name) ?? SHORT_LIST,
      ...[...given.values()].map((size) => size.longestList),
    )
    const isPaged = field.args.some(({ name }) => name === 'first')
    if (isPaged) {
      // A size out of range is refused by the field itself, with a better message.
      const asked = given.get('first')?.number ?? given.get('last')?.number ?? DEFAULT_PAGE
      rows = Math.min(Math.max(asked, 0), LARGEST_PAGE)
    }

    const inner = ofSet(node.selectionSet, type)
    if (!isListType(getNullableType(field.type)))
      return { once: once + 1 + inner.once + inner.perRow * rows, perRow: 0 }
    const row = 1 + inner.once + inner.perRow * SHORT_LIST
    return isPaged || rows > SHORT_LIST ? { once: once + row * rows, perRow: 0 } : { once, perRow: row }
  }

  const { once, perRow } = ofSet(operation.selectionSet, schema.getRootType(operation.operation))
  return once + perRow * SHORT_LIST
}

function fieldOf(
  parent: GraphQLNamedType | null | undefined,
  name: string,
): GraphQLField<unknown, unknown> | undefined {
  if (name === '__schema') return SchemaMetaFieldDef
  if (name === '__type') return TypeMetaFieldDef
  return isObjectType(parent) || isInterfaceType(parent) ? parent.getFields()[name] : undefined
}
