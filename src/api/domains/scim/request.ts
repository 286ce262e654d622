import { type Call, jsonIn } from '../../graphql/protocol.ts'
import { isObject } from '../../values/json.ts'
import type { ResourceType } from './attributes.ts'
import { badRequest, ScimError } from './errors.ts'
import { most, SCIM_LIMITS } from './limits.ts'
import type { Body } from './resource.ts'
import { readSelection, type Selection } from './selection.ts'
import { fieldOf } from './values.ts'

const USUAL_PAGE_SIZE = 100
const LAST_INDEX = 2 ** 31 - 1

/** Whatever its stated type: some clients send application/json, and some add a charset. */
export async function readBody({ body, header }: Call): Promise<Body> {
  const tooLarge = new ScimError(413, `The request is larger than ${most('bodyBytes')} bytes.`)
  if (Number(header('content-length')) > SCIM_LIMITS.bodyBytes) throw tooLarge
  const bytes = await body(SCIM_LIMITS.bodyBytes).catch(() => {
    throw badRequest('invalidSyntax', 'The request stopped before its end.')
  })
  if (!bytes) throw tooLarge
  const parsed = jsonIn(bytes)
  if (isObject(parsed)) return parsed
  throw badRequest('invalidSyntax', 'The body must be a JSON object, in UTF-8.')
}

/** From a query string, or from the body of a search. */
export function selectionIn(type: ResourceType, parameters: Body): Selection {
  function names(field: string): string[] {
    const sent = [fieldOf(parameters, field) ?? []]
      .flat()
      .filter((name) => typeof name === 'string')
      .join()
    if (sent.length > SCIM_LIMITS.filterLength)
      throw badRequest('invalidValue', `${field} can have at most ${most('filterLength')} characters.`)
    return sent.split(',').filter((name) => name.trim())
  }
  return readSelection(type, names('attributes'), names('excludedAttributes'))
}

export interface Query {
  filter: string | undefined
  startIndex: number
  count: number
}

export function queryIn(parameters: Body): Query {
  function number(field: string, usual: number, least: number, greatest: number): number {
    const sent = fieldOf(parameters, field) ?? ''
    if (sent === '') return usual
    if (typeof sent === 'object' || !/^-?\d+$/.test(String(sent)))
      throw badRequest('invalidValue', `${field} must be a whole number.`)
    return Math.min(Math.max(Number(sent), least), greatest)
  }
  const filter = fieldOf(parameters, 'filter') ?? undefined
  if (filter !== undefined && typeof filter !== 'string')
    throw badRequest('invalidFilter', 'A filter must be text.')
  return {
    filter: filter?.trim() || undefined,
    startIndex: number('startIndex', 1, 1, LAST_INDEX),
    count: number('count', USUAL_PAGE_SIZE, 0, SCIM_LIMITS.pageSize),
  }
}
