import type { Row } from '../../db/tables.ts'
import type { PersonEdit } from '../../ledger/changes/change.ts'
import type { Core } from '../../ledger/core.ts'
import { FOREVER, type Holdings } from '../../ledger/evaluator/holdings.ts'
import { givenBy } from '../../ledger/evaluator/one-person.ts'
import type { Person } from '../../ledger/evaluator/people.ts'
import type { RoleBook } from '../../ledger/evaluator/roles.ts'
import { type Team, teamsById } from '../../ledger/evaluator/teams.ts'
import { hasPermanentAdmin, type PlacedRole } from '../../ledger/grants.ts'

/** What is asked for: a role, perhaps on a resource, or a place in a team. */
export type Wish = (PlacedRole & { team?: undefined }) | { team: Team; roleId?: undefined; on?: undefined }

export type WishColumns = Pick<Row<'access_requests'>, 'role_id' | 'resource' | 'team_id'>

export function columnsOf({ roleId, on, team }: Wish): WishColumns {
  return { role_id: roleId ?? null, resource: on ?? '', team_id: team?.id ?? null }
}

export function isFor(row: WishColumns, wish: Wish): boolean {
  const { role_id, resource, team_id } = columnsOf(wish)
  return row.role_id === role_id && row.resource === resource && row.team_id === team_id
}

/** Gives what each of these rows is for. */
export async function wishesIn(
  core: Core,
  rows: readonly WishColumns[],
): Promise<(row: WishColumns) => Wish> {
  const teams = await teamsById(
    core,
    rows.flatMap((row) => row.team_id ?? []),
  )
  return ({ role_id, resource, team_id }) => {
    const team = teams.get(team_id ?? 0)
    return team ? { team } : { roleId: role_id ?? '', ...(resource && { on: resource }) }
  }
}

export async function wishOf(core: Core, row: WishColumns): Promise<Wish> {
  return (await wishesIn(core, [row]))(row)
}

export function givenByWish(wish: Wish, roles: RoleBook): Holdings {
  return givenBy(wish.team ? wish.team.grants : [{ ...wish, expiresAt: null }], roles)
}

/** When the person's own grant or membership of it ends. 0 if they have none. */
export function heldUntil(person: Person, { roleId, on, team }: Wish): number {
  // Rule 2 would drop any other role.
  if (!team && hasPermanentAdmin(person.grants)) return FOREVER
  const held = team
    ? person.memberships.find((one) => one.team.id === team.id)
    : person.grants.find((one) => one.roleId === roleId && one.on === on)
  return held ? (held.expiresAt ?? FOREVER) : 0
}

export function editFor(person: Person, wish: Wish, expiresAt: number | null): PersonEdit {
  if (!wish.team) return { person, grant: [{ ...wish, expiresAt }] }
  const { team } = wish
  const owner = person.memberships.some((one) => one.team.id === team.id && one.owner)
  return { person, join: [{ team, owner, expiresAt }] }
}

/** "the role Auditor", for a sentence. */
export function inWords({ roleId, team }: Wish, roles: RoleBook): string {
  return team ? `a place in the team ${team.name}` : `the role ${roles.get(roleId)?.title ?? roleId}`
}
