import {
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  GraphQLError,
  Kind,
  type SelectionSetNode,
} from 'graphql'
import { assertWithin } from './limits.ts'

/** A selection set as it would be with its fragments written out. */
interface Shape {
  depth: number
  fields: number
  aliases: number
}

const NOTHING: Shape = { depth: 0, fields: 0, aliases: 0 }

export function fragmentsOf({ definitions }: DocumentNode): Map<string, FragmentDefinitionNode> {
  const fragments = definitions.filter((node) => node.kind === Kind.FRAGMENT_DEFINITION)
  return new Map(fragments.map((fragment) => [fragment.name.value, fragment]))
}

/**
 * Checks the limits that need neither the schema nor the variables, and gives the number of fields with
 * fragments written out. Each fragment is measured once.
 */
export function fieldsWithinLimits(document: DocumentNode): number {
  const fragments = fragmentsOf(document)
  assertWithin('fragments', fragments.size)
  const measured = new Map<FragmentDefinitionNode, Shape | 'begun'>()
  const countRepetition = repetitionCounter()

  function measureFragment(fragment: FragmentDefinitionNode | undefined): Shape {
    // Validation reports an unknown fragment. A cycle cannot wait for it: some of its rules follow every path.
    if (!fragment) return NOTHING
    const known = measured.get(fragment)
    if (known === 'begun') throw cycleThrough(fragment)
    if (known) return known
    measured.set(fragment, 'begun')
    const shape = measure(fragment.selectionSet, '')
    measured.set(fragment, shape)
    return shape
  }

  function measure({ selections }: SelectionSetNode, path: string): Shape {
    const total = { ...NOTHING }
    for (const node of selections) {
      let inner = NOTHING
      if (node.kind === Kind.FRAGMENT_SPREAD) inner = measureFragment(fragments.get(node.name.value))
      else if (node.kind === Kind.INLINE_FRAGMENT) inner = measure(node.selectionSet, path)
      else {
        const place = countRepetition(path, node)
        if (node.selectionSet) inner = measure(node.selectionSet, place)
        if (node.alias) total.aliases++
      }
      total.depth = Math.max(total.depth, inner.depth + (node.kind === Kind.FRAGMENT_SPREAD ? 0 : 1))
      total.fields += inner.fields + 1
      total.aliases += inner.aliases
    }
    for (const limit of ['depth', 'aliases', 'fields'] as const) assertWithin(limit, total[limit])
    return total
  }

  // Validation walks every definition, whichever operation is run.
  let fields = 0
  for (const [index, node] of document.definitions.entries()) {
    if (node.kind === Kind.FRAGMENT_DEFINITION) measureFragment(node)
    if (node.kind === Kind.OPERATION_DEFINITION) fields += measure(node.selectionSet, `#${index}`).fields
    assertWithin('fields', fields)
  }
  return fields
}

/**
 * Validation compares every two selections of one field, arguments included, so that work is what is limited.
 * Gives a short name for the field's place, for its own selections to be counted under.
 */
function repetitionCounter(): (path: string, field: FieldNode) => string {
  const places = new Map<string, { name: string; times: number; length: number }>()
  let work = 0
  return (path, field) => {
    const key = `${path}.${(field.alias ?? field.name).value}`
    const place = places.get(key) ?? { name: String(places.size), times: 0, length: 0 }
    const length = (field.arguments?.at(-1)?.loc?.end ?? 0) - (field.arguments?.[0]?.loc?.start ?? 0)
    work += place.times * (1 + length) + place.length
    assertWithin('repetition', work)
    places.set(key, { name: place.name, times: place.times + 1, length: place.length + length })
    return place.name
  }
}

function cycleThrough({ name }: FragmentDefinitionNode): GraphQLError {
  return new GraphQLError(`Cannot spread fragment "${name.value}" within itself.`, {
    nodes: name,
    extensions: { code: 'GRAPHQL_VALIDATION_FAILED', http: { status: 400, spec: true } },
  })
}
