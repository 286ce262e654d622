import type { DocumentNode } from '@apollo/client'
import type { Resource } from '../policy/index.ts'
import { PermissionCheckDocument, PermissionCheckOnDocument } from './generated.ts'

/** The permissions that are asked about in one place: on a resource, or for the whole company. */
export interface Place {
  on: Resource | undefined
  permissions: string[]
}

type Operation = Extract<DocumentNode['definitions'][number], { operation: string }>

/** A document's operation, with the suffix after its alias and its variables. Parsing text would add 7 KB to a page. */
function operationIn(document: DocumentNode, suffix = ''): Operation {
  return JSON.parse(JSON.stringify(document.definitions[0]), (key, node) => {
    const name = key === 'alias' ? node : node?.kind === 'Variable' && node.name
    if (name) name.value += suffix
    return node
  })
}

const documents = new Map<string, DocumentNode>()

/** One field serves for all, under an alias for each resource, so that an application's own schema needs no other. */
export function requestFor(places: Place[]): { query: DocumentNode; variables: Record<string, unknown> } {
  const variables = Object.assign(
    {},
    ...places.map(({ on, permissions }, index) =>
      on ? { [`on${index}`]: on, [`permissions${index}`]: permissions } : { permissions },
    ),
  )
  if (places.every(({ on }) => !on)) return { query: PermissionCheckDocument, variables }
  const shape = `${places.length} ${Boolean(places[0]?.on)}`
  const query = documents.get(shape) ?? documentFor(places)
  documents.set(shape, query)
  return { query, variables }
}

function documentFor(places: Place[]): DocumentNode {
  const parts = places.map(({ on }, index) =>
    on ? operationIn(PermissionCheckOnDocument, String(index)) : operationIn(PermissionCheckDocument),
  )
  const whole = operationIn(PermissionCheckOnDocument)
  const variableDefinitions = parts.flatMap((part) => part.variableDefinitions ?? [])
  const selectionSet = {
    ...whole.selectionSet,
    selections: parts.flatMap((part) => part.selectionSet.selections),
  }
  return { ...PermissionCheckOnDocument, definitions: [{ ...whole, variableDefinitions, selectionSet }] }
}
