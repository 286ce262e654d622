import { isAmong } from '../../db/user-sets.ts'
import type { PersonEdit } from '../../ledger/changes/change.ts'
import { members, userIdsWhere } from '../../ledger/evaluator/in-sql.ts'
import { type Person, peopleWhere } from '../../ledger/evaluator/people.ts'
import type { Team } from '../../ledger/evaluator/teams.ts'
import type { Transaction } from '../../ledger/transaction.ts'
import { rowId } from '../../values/id.ts'
import { isObject } from '../../values/json.ts'
import { quoted } from '../../values/refusal.ts'
import { nameOf } from './attributes.ts'
import { badRequest, ScimError } from './errors.ts'
import type { Filter } from './filter.ts'
import { groupIdIn } from './ids.ts'
import { most, SCIM_LIMITS } from './limits.ts'
import type { Operation } from './operations.ts'
import { fieldOf } from './values.ts'

/** What a request does to a group's members. It can be worked out without reading those whom it does not name. */
export interface MemberDelta {
  /** Whether everybody who is not named leaves. */
  replaces: boolean
  /** By the id that was sent: whether they are to be in the group. */
  named: Map<string, boolean>
}

export function memberDelta(operations: readonly Operation[]): MemberDelta {
  const delta: MemberDelta = { replaces: false, named: new Map() }
  let count = 0
  for (const { op, steps, value } of operations) {
    const [{ filter } = {}, part] = steps
    if (part) throw badRequest('mutability', 'A member is added or removed whole.')
    const given = idsIn(value)
    count += given.length
    if (count > SCIM_LIMITS.members)
      throw new ScimError(
        413,
        `A request can name at most ${most('members')} members. Send the others in another.`,
      )
    const picked = filter ? idsPickedBy(filter) : []
    // An empty list removes nobody. Only a removal with no value at all empties the group.
    if (!filter && (op === 'replace' || (op === 'remove' && (value ?? null) === null))) {
      delta.replaces = true
      delta.named.clear()
    }
    for (const id of picked) delta.named.set(id, op === 'add')
    for (const id of op === 'remove' && filter ? [] : given) delta.named.set(id, op !== 'remove')
  }
  return delta
}

function idsIn(sent: unknown): string[] {
  const entries: unknown[] = Array.isArray(sent) ? sent : sent === undefined || sent === null ? [] : [sent]
  return entries.map((entry) => {
    const id = isObject(entry) ? fieldOf(entry, 'value') : entry
    if (typeof id === 'string' || typeof id === 'number') return String(id)
    throw badRequest('invalidValue', "Each member needs a value, which is a user's id.")
  })
}

function idsPickedBy(filter: Filter): string[] {
  if (filter.op === 'or') return filter.filters.flatMap(idsPickedBy)
  if (filter.op === 'eq' && nameOf(filter.path) === 'value') return [String(filter.value)]
  throw badRequest('invalidFilter', 'Members can be picked only by value eq "ID", joined by or.')
}

export async function memberEdits(
  tx: Transaction,
  team: Team,
  { replaces, named }: MemberDelta,
): Promise<PersonEdit[]> {
  const present = new Set(replaces ? await userIdsWhere(tx, isAmong(members(tx, [team.id]))) : [])
  const wanted = [...named].flatMap(([id, isIn]) => (isIn ? id : []))
  const staying = new Set(wanted.map(rowId))
  const joining = wanted.filter((id) => !present.has(rowId(id)))
  const leaving = [...(replaces ? present : [...named.keys()].map(rowId))].filter((id) => !staying.has(id))
  const people = await peopleWhere(tx, tx.dialect.isIn('id', [...joining.map(rowId), ...leaving]))
  assertAllKnown(joining, people)
  return people.flatMap((person): PersonEdit[] => {
    const isIn = person.memberships.some((membership) => membership.team.id === team.id)
    // The directory cannot know that someone was erased here, and would go on sending them.
    if (isIn === staying.has(person.id) || person.erased) return []
    return [isIn ? { person, leave: [team] } : { person, join: [{ team, owner: false, expiresAt: null }] }]
  })
}

function assertAllKnown(ids: string[], people: Person[]): void {
  const known = new Set(
    people.filter(({ directory, erased }) => erased || directory !== 'deleted').map(({ id }) => id),
  )
  const unknown = ids.find((id) => !known.has(rowId(id)))
  if (unknown === undefined) return
  throw badRequest(
    'invalidValue',
    groupIdIn(unknown)
      ? `${quoted(unknown)} is a group, and groups cannot be members of groups.`
      : `There is no user with the id ${quoted(unknown)} to be a member.`,
  )
}
