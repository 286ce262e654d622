import { Kind, type ValueNode } from 'graphql'
import { assertWithin, exceeded, LIMITS } from './limits.ts'

/** All that the limits need to know of an argument or a variable. */
export interface InputSize {
  /** How many objects deep it goes. */
  depth: number
  objects: number
  /** The objects that are under an `and` or an `or`. */
  filterParts: number
  values: number
  longestList: number
  /** Its value, if it is a number. */
  number?: number
}

export type VariableSizes = ReadonlyMap<string, InputSize>

const SCALAR: InputSize = { depth: 0, objects: 0, filterParts: 0, values: 1, longestList: 0 }

export function sizeOfJson(value: unknown, nesting = 0): InputSize {
  if (typeof value === 'number') return { ...SCALAR, number: value }
  if (typeof value !== 'object' || value === null) return SCALAR
  // On the way down, because JSON can be nested deeper than the call stack goes.
  if (nesting > 2 * LIMITS.inputDepth) throw exceeded('inputDepth')
  const sizeOf = (part: unknown): InputSize => sizeOfJson(part, nesting + 1)
  return Array.isArray(value)
    ? combined('list', value, sizeOf)
    : combined('object', Object.entries(value), ([name, part]) => asField(name, sizeOf(part)))
}

/** A variable counts each time that it is used. */
export function sizeOfLiteral(node: ValueNode, variables: VariableSizes): InputSize {
  switch (node.kind) {
    case Kind.VARIABLE:
      return variables.get(node.name.value) ?? SCALAR
    case Kind.INT:
      return { ...SCALAR, number: Number(node.value) }
    case Kind.LIST:
      return combined('list', node.values, (item) => sizeOfLiteral(item, variables))
    case Kind.OBJECT:
      return combined('object', node.fields, (field) =>
        asField(field.name.value, sizeOfLiteral(field.value, variables)),
      )
    default:
      return SCALAR
  }
}

/** A filter's parts each cost the database a condition. Other lists of objects, such as members to add, do not. */
function asField(name: string, size: InputSize): InputSize {
  return name === 'and' || name === 'or' ? { ...size, filterParts: size.objects } : size
}

function combined<Part>(
  kind: 'list' | 'object',
  parts: readonly Part[],
  sizeOf: (part: Part) => InputSize,
): InputSize {
  assertWithin('listLength', parts.length)
  const own = kind === 'object' ? 1 : 0
  const total = {
    depth: own,
    objects: own,
    filterParts: 0,
    values: 1,
    longestList: kind === 'list' ? parts.length : 0,
  }
  for (const part of parts) {
    const size = sizeOf(part)
    total.depth = Math.max(total.depth, size.depth + own)
    total.objects += size.objects
    total.filterParts += size.filterParts
    total.values += size.values
    total.longestList = Math.max(total.longestList, size.longestList)
  }
  assertWithin('inputDepth', total.depth)
  assertWithin('inputObjects', total.filterParts + 1)
  return total
}
