import { isObject } from '../../values/json.ts'
import { quoted } from '../../values/refusal.ts'
import { type Attribute, isIgnored, pathAmong, pathIn, type ResourceType } from './attributes.ts'
import { badRequest, ScimError } from './errors.ts'
import { type Filter, readFilter, within } from './filter.ts'
import { most, SCIM_LIMITS } from './limits.ts'
import { fieldOf } from './values.ts'

export interface Step {
  attribute: Attribute
  /** Picks among a list's entries. */
  filter?: Filter
}

/** One operation of a PATCH, on one attribute that is kept and may be written. */
export interface Operation {
  op: 'add' | 'replace' | 'remove'
  steps: Step[]
  value: unknown
}

const BRACKETED = /^([^[\]]+)\[(.*)\](?:\.([\w$-]+))?$/s

export function readOperations(type: ResourceType, body: Record<string, unknown>): Operation[] {
  const sent = fieldOf(body, 'Operations')
  if (!Array.isArray(sent) || sent.length === 0)
    throw badRequest('invalidSyntax', 'A PATCH needs Operations, a list of at least one.')
  if (sent.length > SCIM_LIMITS.operations)
    throw new ScimError(413, `A PATCH can have at most ${most('operations')} operations.`)
  return sent.flatMap((operation) => readOperation(type, operation))
}

function readOperation(type: ResourceType, sent: unknown): Operation[] {
  const [name, path, value] = ['op', 'path', 'value'].map((field) =>
    isObject(sent) ? fieldOf(sent, field) : null,
  )
  const op = (['add', 'replace', 'remove'] as const).find(
    (one) => typeof name === 'string' && one === name.toLowerCase(),
  )
  if (!op) throw badRequest('invalidSyntax', 'Each operation needs an op: add, replace or remove.')
  if (op !== 'remove' && value === undefined) throw badRequest('invalidValue', `To ${op}, give a value.`)

  if (path === undefined || path === null || path === '') {
    if (op === 'remove') throw badRequest('noTarget', 'To remove, give a path.')
    if (!isObject(value))
      throw badRequest('invalidValue', 'With no path, the value must be an object of attributes.')
    if (Object.keys(value).length > SCIM_LIMITS.operations)
      throw new ScimError(413, `An operation can set at most ${most('operations')} attributes.`)
    // As in a PUT, what is unknown or read-only is passed over: Okta sends the id along.
    return Object.entries(value).flatMap(([key, part]) => {
      const steps = readPath(type, key)
      return steps && !isReadOnly(steps) ? { op, steps, value: part } : []
    })
  }

  if (typeof path !== 'string') throw badRequest('invalidPath', 'A path must be text.')
  const steps = readPath(type, path)
  if (!steps && isIgnored(type, path.split('[')[0] ?? '')) return []
  if (!steps) throw badRequest('invalidPath', `There is no attribute ${quoted(path)}.`)
  if (isReadOnly(steps)) throw badRequest('mutability', `${quoted(path)} is read-only.`)
  return [{ op, steps, value }]
}

function isReadOnly(steps: Step[]): boolean {
  return steps.some(({ attribute }) => attribute.mutability === 'readOnly')
}

/** Undefined if it names no attribute that is kept. */
function readPath(type: ResourceType, text: string): Step[] | undefined {
  const [, name = text, filter, part] = text.trim().match(BRACKETED) ?? []
  const steps = pathIn(type, name.trim())?.map((attribute): Step => ({ attribute }))
  const last = steps?.at(-1)
  if (!steps || !last || filter === undefined) return steps
  if (!last.attribute.multiValued) throw badRequest('invalidPath', `${last.attribute.name} takes no filter.`)
  last.filter = readFilter(filter, within(last.attribute))
  const inner = part === undefined ? [] : pathAmong(last.attribute.subAttributes, part)
  return inner && [...steps, ...inner.map((attribute) => ({ attribute }))]
}
