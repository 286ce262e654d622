import type { Trace } from '../../graphql/context.ts'
import { covers } from '../../ledger/evaluator/holdings.ts'
import { placed } from '../../ledger/resource-key.ts'
import { isObject } from '../../values/json.ts'
import { AUTHZEN_LIMITS } from './limits.ts'
import { AuthzenError, type Body, badRequest, entity, optionalObject } from './request.ts'
import { type Asking, heldBy, placeOf } from './terms.ts'

interface Decision {
  decision: boolean
  context?: { error: { status: number; message: string } }
}

/** The decision at which each way of evaluating a batch stops. */
const STOPS_AT = new Map<unknown, boolean | null>([
  ['execute_all', null],
  ['deny_on_first_deny', false],
  ['permit_on_first_permit', true],
])

const PARTS = ['subject', 'action', 'resource', 'context']

async function decide(asking: Asking, body: Body): Promise<Decision> {
  const subject = entity(body, 'subject', 'type', 'id')
  const { name } = entity(body, 'action', 'name')
  const place = placeOf(asking.core.policy, name, entity(body, 'resource', 'type', 'id'))
  optionalObject(body, 'context')
  return { decision: place !== null && covers(await heldBy(asking, subject), placed(name, place.on)) }
}

function tally(trace: Trace, decisions: Decision[]): void {
  trace.checks = decisions.length
  trace.allowed = decisions.filter(({ decision }) => decision).length
}

export async function evaluation(asking: Asking, body: Body): Promise<Decision> {
  const decision = await decide(asking, body)
  tally(asking.trace, [decision])
  return decision
}

export async function evaluations(
  asking: Asking,
  body: Body,
): Promise<Decision | { evaluations: Decision[] }> {
  const items = body.evaluations ?? []
  if (!Array.isArray(items)) throw badRequest('evaluations must be an array.')
  if (items.length > AUTHZEN_LIMITS.evaluations)
    throw badRequest(
      `A batch can have at most ${AUTHZEN_LIMITS.evaluations.toLocaleString('en')} evaluations.`,
    )
  const stopsAt = STOPS_AT.get(optionalObject(body, 'options')?.evaluations_semantic ?? 'execute_all')
  if (stopsAt === undefined)
    throw badRequest(`options.evaluations_semantic must be one of ${[...STOPS_AT.keys()].join(', ')}.`)
  if (items.length === 0) return evaluation(asking, body)
  for (const part of PARTS) optionalObject(body, part)

  // All at once, so that they share their reads.
  const all = await Promise.all(items.map((item) => decideItem(asking, body, item).catch(asDenial)))
  const stop = all.findIndex(({ decision }) => decision === stopsAt)
  const decisions = stop < 0 ? all : all.slice(0, stop + 1)
  tally(asking.trace, decisions)
  return { evaluations: decisions }
}

async function decideItem(asking: Asking, defaults: Body, item: unknown): Promise<Decision> {
  if (!isObject(item)) throw badRequest('An evaluation must be an object.')
  return decide(asking, Object.fromEntries(PARTS.map((part) => [part, item[part] ?? defaults[part]])))
}

/** A faulty item spoils no other. A fault of the server's fails them all. */
function asDenial(error: unknown): Decision {
  if (!(error instanceof AuthzenError)) throw error
  return { decision: false, context: { error: { status: error.status, message: error.message } } }
}
