import { anyOf } from '../../db/conditions.ts'
import type { MemberChangeInput, MemberInput } from '../../generated.ts'
import { byAddress, hasMailboxOf } from '../../ledger/addresses.ts'
import { assertPermitted, holds } from '../../ledger/caller.ts'
import type { Change, PersonEdit } from '../../ledger/changes/change.ts'
import { validReason } from '../../ledger/changes/change.ts'
import { FOREVER } from '../../ledger/evaluator/holdings.ts'
import type { Person } from '../../ledger/evaluator/people.ts'
import { peopleWhere } from '../../ledger/evaluator/people.ts'
import type { Membership, Team } from '../../ledger/evaluator/teams.ts'
import { loadTeam } from '../../ledger/evaluator/teams.ts'
import { assertMayChangeMembers } from '../../ledger/rules/owners.ts'
import type { Transaction } from '../../ledger/transaction.ts'
import { rowId } from '../../values/id.ts'
import { paired } from '../../values/lists.ts'
import { badInput, forbidden, quoted, refusal } from '../../values/refusal.ts'
import { validEnd } from '../../values/time.ts'
import type { Choice } from '../users/index.ts'
import { assertWithinBulkLimit, chosenPeople } from '../users/index.ts'

/** The change that a client asks for, if they may ask for it. */
export async function requestedMembers(tx: Transaction, input: MemberChangeInput): Promise<Change> {
  const { teamId, fromTeamId } = input
  const ids = typeof fromTeamId === 'string' ? [teamId, fromTeamId] : [teamId]
  await assertMayChangeMembers(tx, ids.map(rowId))
  if (fromTeamId === teamId) throw badInput('fromTeamId', 'Choose another team to move them to.')
  const reason = validReason(input.reason)
  const team = await loadTeam(tx, teamId)
  const from = typeof fromTeamId === 'string' ? await loadTeam(tx, fromTeamId) : undefined
  const add = input.add ?? []
  const remove = input.remove ?? []
  if (add.length + remove.length === 0 && !input.addMany)
    throw badInput('add', 'Choose at least one person to add or remove.')
  assertWithinBulkLimit(add.length + remove.length)

  const known = [team, ...(from ? [from] : [])]
  const edits = new Map<number, PersonEdit>()
  const leave = from && [from]
  const endFor = (person: Person, asked: number | null | undefined): number | null =>
    from && asked === undefined ? latestEnd(person, known) : validEnd(asked, tx.at)
  for (const person of await chosenMany(tx, input.addMany)) {
    const expiresAt = endFor(person, input.addMany?.expiresAt)
    edits.set(person.id, {
      person,
      join: membershipOf(person, team) ? [] : [{ team, owner: false, expiresAt }],
      leave,
    })
  }
  const named = new Map<number, Membership>()
  for (const [entry, person] of paired(add, await namedPeople(tx, add, known))) {
    const owner = entry.owner ?? membershipOf(person, team)?.owner ?? false
    const membership = { team, owner, expiresAt: endFor(person, entry.expiresAt) }
    const earlier = named.get(person.id) ?? membership
    if (earlier.owner !== owner || earlier.expiresAt !== membership.expiresAt)
      throw badInput('add', `${person.name} is added twice, on different terms.`)
    named.set(person.id, membership)
    edits.set(person.id, { person, join: [membership], leave })
  }
  for (const { person } of edits.values()) {
    if (from && !membershipOf(person, from))
      throw refusal('CONFLICT', `${person.name} is not in ${from.name}, so cannot be moved from it.`)
  }
  for (const person of await namedPeople(
    tx,
    [...new Set(remove)].map((userId) => ({ userId })),
    known,
  )) {
    if (edits.has(person.id)) throw badInput('remove', `${person.name} cannot be both added and removed.`)
    edits.set(person.id, { person, leave: [team] })
  }
  return { people: [...edits.values()], reason }
}

function membershipOf(person: Person, team: Team): Membership | undefined {
  return person.memberships.find((membership) => membership.team.id === team.id)
}

/** So that a move neither makes access last longer, nor cuts short a membership that is already there. */
function latestEnd(person: Person, teams: readonly Team[]): number | null {
  const ends = teams
    .flatMap((team) => membershipOf(person, team) ?? [])
    .map((one) => one.expiresAt ?? FOREVER)
  const latest = Math.max(...ends)
  return latest === FOREVER ? null : latest
}

async function chosenMany(tx: Transaction, choice: Choice | null | undefined): Promise<Person[]> {
  if (!choice) return []
  assertPermitted(tx.caller, ['view_users'])
  return chosenPeople(tx, choice)
}

/** One for each entry. Without view_users, an id must be a member's, and someone who has left is nobody. */
async function namedPeople(
  tx: Transaction,
  entries: readonly Pick<MemberInput, 'userId' | 'email'>[],
  teams: Team[],
): Promise<Person[]> {
  if (entries.length === 0) return []
  const people = await peopleWhere(
    tx,
    anyOf([
      tx.dialect.isIn(
        'id',
        entries.map(({ userId }) => rowId(userId ?? '')),
      ),
      hasMailboxOf(
        tx,
        entries.flatMap(({ email }) => email ?? []),
      ),
    ]),
  )
  const byId = new Map(people.map((person) => [String(person.id), person]))
  const withAddress = byAddress(people)
  const seesAll = holds(tx.caller, 'view_users')
  const isSeen = (person?: Person): boolean =>
    seesAll || teams.some((team) => person && membershipOf(person, team))
  return entries.map(({ userId, email }) => {
    if ((typeof userId === 'string') === (typeof email === 'string'))
      throw badInput('add', 'Give either a userId or an e-mail address for each person.')
    if (typeof userId === 'string') {
      const person = byId.get(userId)
      if (!isSeen(person)) throw forbidden('view_users')
      if (person) return person
      throw refusal('NOT_FOUND', `There is no user with the id ${quoted(userId)}.`, { userIds: [userId] })
    }
    const person = withAddress(email ?? '')
    if (person && (person.status !== 'DEACTIVATED' || isSeen(person))) return person
    throw refusal('NOT_FOUND', `There is no user with the e-mail address ${quoted(email ?? '')}.`, {
      field: 'email',
    })
  })
}
