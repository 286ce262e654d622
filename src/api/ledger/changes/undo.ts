import { sql } from 'kysely'
import { ADMIN } from '../../../policy/index.ts'
import { notAmong } from '../../values/lists.ts'
import { FOREVER } from '../evaluator/holdings.ts'
import { inForce } from '../evaluator/in-sql.ts'
import type { GranteeColumn } from '../evaluator/load-grants.ts'
import { onResources } from '../evaluator/load-grants.ts'
import type { Person } from '../evaluator/people.ts'
import { loadPeople } from '../evaluator/people.ts'
import type { Team } from '../evaluator/teams.ts'
import { teamsById } from '../evaluator/teams.ts'
import type { Grant } from '../grants.ts'
import { grantOfRow, hasPermanentAdmin, keyOfGrant, rolesNotIn } from '../grants.ts'
import type { DatedFact, GrantFact } from '../history/grant-facts.ts'
import { loadFacts, wasCutShort } from '../history/grant-facts.ts'
import { placed } from '../resource-key.ts'
import { loadResources } from '../resources.ts'
import type { Transaction } from '../transaction.ts'
import type { Change, GrantEdit, PersonEdit, TeamEdit } from './change.ts'
import { cannotUndo, deletionReversal, resourceReversal, roleReversal } from './undo-definitions.ts'

type Events = ReadonlySet<number | null>

/** The change that puts back exactly what this one altered. CONFLICT if anyone has since touched those facts. */
export async function reversalOf(tx: Transaction, id: number): Promise<Change> {
  const logged = await tx.db
    .selectFrom('audit_events')
    .select(['id', 'at', 'action', 'subject_id', 'team_id', 'detail'])
    .where('role_change_id', '=', id)
    .orderBy('id')
    .execute()
  const events: Events = new Set(logged.map((event) => event.id))
  const about = (prefix: string): typeof logged => logged.filter(({ action }) => action.startsWith(prefix))
  const roles = await Promise.all(about('role.').map((event) => roleReversal(tx, event.id)))
  const resources = await Promise.all(about('resource.').map((event) => resourceReversal(tx, event)))
  const allTeams = await teamsById(
    tx,
    logged.flatMap((event) => event.team_id ?? []),
  )
  const teams = await teamReversals(tx, [...allTeams.values()], events)
  const userIds = [...new Set(logged.flatMap((event) => event.subject_id ?? []))]
  const { people, blockers } = await personReversals(tx, userIds, allTeams, events)
  const change = { people, teams, roles, resources }

  const later = await laterDependents(tx, change, events)
  const restored = new Set(roles.flatMap(({ after }) => after?.id ?? []))
  await assertStillPossible(tx, change, restored)
  const replacing = people.filter((edit) => !keepsOtherRoles(tx, edit, restored)).map(({ person }) => person)
  const everybody = [...blockers, ...replacing, ...(await loadPeople(tx, later.userIds))]
  const [first, ...others] = new Map(everybody.map((person) => [person.id, person])).values()
  if (first) {
    const more = others.length > 0 ? ` and ${others.length} more` : ''
    const what = allTeams.size > 0 ? 'roles or teams' : 'roles'
    throw cannotUndo(`the ${what} of ${first.name}${more} have changed since`, [first, ...others])
  }
  const [team] = (await teamsById(tx, later.teamIds)).values()
  if (team) throw cannotUndo(`the roles of the team ${team.name} have changed since`)
  return { ...change, undoes: { id, at: logged[0]?.at ?? tx.at, eventId: logged[0]?.id ?? 0 } }
}

/**
 * Which of someone's facts to open again, and the keys of all that the change touched. Null if a later change has
 * opened or closed one with such a key.
 */
function factReversal<Fact extends DatedFact, Key>(
  now: number,
  facts: readonly Fact[],
  events: Events,
  keyOf: (fact: Fact) => Key,
): { reopen: Fact[]; ends(key: Key): boolean } | null {
  const opened = facts.filter((fact) => events.has(fact.opened_by))
  const closed = facts.filter((fact) => events.has(fact.closed_by))
  const lastOwn = new Map([...closed, ...opened].map((fact) => [keyOf(fact), fact.id]))
  if (opened.some(wasCutShort) || facts.some((fact) => fact.id > (lastOwn.get(keyOf(fact)) ?? FOREVER)))
    return null
  // What would have run out by now stays ended.
  const reopen = closed.filter((fact) => (fact.expires_at ?? FOREVER) > now)
  const reopened = new Set(reopen.map(keyOf))
  return { reopen, ends: (key) => lastOwn.has(key) && !reopened.has(key) }
}

function grantReversal(now: number, held: Grant[], facts: GrantFact[], events: Events): GrantEdit | null {
  const reversal = factReversal(now, facts, events, (fact) => placed(fact.role_id, fact.resource))
  if (!reversal) return null
  return {
    grant: reversal.reopen.map(grantOfRow),
    revokeOn: held.filter((grant) => reversal.ends(keyOfGrant(grant))),
  }
}

async function teamReversals(tx: Transaction, teams: Team[], events: Events): Promise<TeamEdit[]> {
  const ids = teams.map(({ id }) => id)
  const definitions = await loadFacts(tx, 'team_facts', 'team_id', ids)
  const grants = await loadFacts(tx, 'grant_facts', 'team_id', ids)
  return teams.flatMap((team) => {
    const deleted = deletionReversal(team, definitions.get(team.id) ?? [], events)
    const edit = grantReversal(tx.at, team.grants, grants.get(team.id) ?? [], events)
    if (!edit) throw cannotUndo(`the roles of the team ${team.name} have changed since`)
    return deleted !== undefined || edit.grant?.length || edit.revokeOn?.length
      ? { team, deleted, ...edit }
      : []
  })
}

async function personReversals(
  tx: Transaction,
  userIds: number[],
  teams: ReadonlyMap<number, Team>,
  events: Events,
): Promise<{ people: PersonEdit[]; blockers: Person[] }> {
  const grants = await loadFacts(tx, 'grant_facts', 'user_id', userIds)
  const memberships = await loadFacts(tx, 'membership_facts', 'user_id', userIds)
  const people: PersonEdit[] = []
  const blockers: Person[] = []
  // Nothing can be given back to someone who has been erased, and they must not block the others.
  for (const person of (await loadPeople(tx, userIds)).filter(({ erased }) => !erased)) {
    const edit = grantReversal(tx.at, person.grants, grants.get(person.id) ?? [], events)
    const ofTeams = factReversal(tx.at, memberships.get(person.id) ?? [], events, (fact) => fact.team_id)
    if (!edit || !ofTeams) {
      blockers.push(person)
      continue
    }
    const join = ofTeams.reopen.flatMap(({ team_id, owner, expires_at }) => {
      const team = teams.get(team_id)
      return team ? { team, owner: owner === 1, expiresAt: expires_at } : []
    })
    const leave = person.memberships.map(({ team }) => team).filter(({ id }) => ofTeams.ends(id))
    people.push({ person, ...edit, join, leave })
  }
  return { people, blockers }
}

/** Those who have since been given a role, team or resource that the undo would remove again. */
async function laterDependents(
  tx: Transaction,
  { roles = [], teams = [], resources = [] }: Change,
  events: Events,
): Promise<{ userIds: number[]; teamIds: number[] }> {
  const roleIds = roles.flatMap(({ before, after }) => (after ? [] : before.id))
  const keys = resources.flatMap(({ key, removed }) => (removed ? key : []))
  const teamIds = teams.flatMap(({ team, deleted }) => (deleted ? team.id : []))
  if (roleIds.length + keys.length + teamIds.length === 0) return { userIds: [], teamIds: [] }
  const { isIn } = tx.dialect
  const { rows } = await sql<
    Pick<GrantFact, GranteeColumn | 'opened_by'>
  >`select user_id, team_id, opened_by from grant_facts
      where ${inForce('grant_facts', tx.at)}
        and (${isIn('role_id', roleIds)} or ${onResources(tx, keys)} or ${isIn('team_id', teamIds)})
    union all select user_id, null, opened_by from membership_facts
      where ${inForce('membership_facts', tx.at)} and ${isIn('team_id', teamIds)}`.execute(tx.db)
  const later = rows.filter((row) => !events.has(row.opened_by))
  return {
    userIds: later.flatMap((row) => row.user_id ?? []),
    teamIds: later.flatMap((row) => row.team_id ?? []),
  }
}

/** Whatever is to be given back must still exist, or come back with it. */
async function assertStillPossible(
  tx: Transaction,
  { people = [], teams = [], resources = [] }: Change,
  restoredRoles: ReadonlySet<string>,
): Promise<void> {
  const isGone = ({ roleId }: Grant): boolean => !tx.roles.has(roleId) && !restoredRoles.has(roleId)
  for (const { person, grant, join } of people) {
    if (grant?.some(isGone))
      throw cannotUndo(`it would give ${person.name} a role that no longer exists`, [person])
    const gone = join?.find(
      ({ team }) => team.deleted && !teams.some((edit) => edit.team === team && edit.deleted === false),
    )
    if (gone) throw cannotUndo(`the team ${gone.team.name} has been deleted`)
  }
  for (const { team, grant = [], deleted = team.deleted } of teams) {
    if (grant.some(isGone))
      throw cannotUndo(`it would give the team ${team.name} a role that no longer exists`)
    if (deleted && grant.length > 0) throw cannotUndo(`the team ${team.name} has been deleted`)
  }
  const places = [...people, ...teams].flatMap(({ grant = [] }) => grant.flatMap(({ on }) => on ?? []))
  const needed = notAmong(
    places,
    resources.map(({ key }) => key),
    String,
  )
  const removed = [...(await loadResources(tx, needed)).values()].find((resource) => resource.removed)
  if (removed) throw cannotUndo(`it would give a role on ${removed.title}, which has been removed`)
}

/** Otherwise a permanent Admin grant would drop roles that the change never touched, or ones that it restores. */
function keepsOtherRoles(
  { roles }: Transaction,
  { person, grant = [], revokeOn = [] }: PersonEdit,
  restored: Set<string>,
): boolean {
  const wanted = [...rolesNotIn(person.grants, [...grant, ...revokeOn]), ...grant]
  const isReplaced = ({ roleId }: Grant): boolean =>
    roleId !== ADMIN && (roles.has(roleId) || restored.has(roleId))
  return grant.length === 0 || !hasPermanentAdmin(wanted) || !wanted.some(isReplaced)
}
