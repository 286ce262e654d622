import { sql } from 'kysely'
import { allOf } from '../../db/conditions.ts'
import type { Condition } from '../../db/dialect.ts'
import { insertRows, updateRows } from '../../db/rows.ts'
import type { Row } from '../../db/tables.ts'
import { nameToSearch } from '../../values/search-text.ts'
import { sortKey } from '../../values/sort-key.ts'
import { resourceTypesOf } from '../evaluator/catalogue.ts'
import type { GranteeColumn } from '../evaluator/load-grants.ts'
import type { Person } from '../evaluator/people.ts'
import type { Role } from '../evaluator/roles.ts'
import type { Team } from '../evaluator/teams.ts'
import { teamNameKey } from '../evaluator/teams.ts'
import { factsIn, isOpen } from '../facts.ts'
import type { Grant } from '../grants.ts'
import type { GrantFact } from '../history/grant-facts.ts'
import { permissionTitlesOf } from '../history/role-history.ts'
import type { Transaction } from '../transaction.ts'
import { closedGrants, openedGrants } from './edit-grants.ts'
import type { Effect, MembershipChange } from './effect.ts'
import type { TeamEffect } from './team-effect.ts'

// The only writes to the facts' tables. Each takes the event that the fact is to name.

/** Closes each person's standing and opens this one, in the ledger and in the copy that `users` keeps. */
export async function writeStandings(
  tx: Transaction,
  people: readonly [Person, eventId: number][],
): Promise<void> {
  const closings = people.map(([{ id }, eventId]) => ({ user_id: id, closed_at: tx.at, closed_by: eventId }))
  await updateRows(tx, 'standing_facts', ['user_id'], closings, isOpen('standing_facts'))
  await openStandings(tx, people)
  const copies = people.map(([{ id, status, leavesAt, leftAt }]) => ({
    id,
    status,
    leaves_at: leavesAt ?? leftAt,
  }))
  await updateRows(tx, 'users', ['id'], copies)
}

export function openStandings(tx: Transaction, people: readonly [Person, eventId: number][]): Promise<void> {
  return insertRows(
    tx,
    'standing_facts',
    people.map(([{ id, status, name, email, leavesAt, leftAt }, eventId]) => ({
      user_id: id,
      status,
      name,
      email,
      leaves_at: leavesAt ?? leftAt,
      opened_at: tx.at,
      opened_by: eventId,
    })),
  )
}

/** For made-up people, who were put into an empty `users` table with no event. */
export async function openSeededStandings({ db }: Transaction): Promise<void> {
  await factsIn(db)
    .insertInto('standing_facts')
    .columns(['user_id', 'status', 'name', 'email', 'opened_at'])
    .expression(db.selectFrom('users').select(['id', 'status', 'name', 'email', 'created_at']).orderBy('id'))
    .execute()
}

export async function writeGrants(
  tx: Transaction,
  holder: GranteeColumn,
  effects: readonly [Effect | TeamEffect, eventId: number][],
): Promise<void> {
  const columnsOf = (
    id: number,
    { roleId, on = '' }: Grant,
  ): Pick<GrantFact, GranteeColumn | 'role_id' | 'resource'> => ({
    user_id: holder === 'user_id' ? id : null,
    team_id: holder === 'team_id' ? id : null,
    role_id: roleId,
    resource: on,
  })
  const closings = effects.flatMap(([effect, eventId]) =>
    closedGrants(effect).map((grant) => ({
      ...columnsOf(effect.after.id, grant),
      closed_at: tx.at,
      closed_by: eventId,
    })),
  )
  // The index of a role's holders has the team before the user. Without it, PostgreSQL may read them all for each row.
  const isOfKind: Condition = holder === 'user_id' ? sql`grant_facts.team_id is null` : sql`true`
  const only = allOf([isOpen('grant_facts'), isOfKind])
  await updateRows(tx, 'grant_facts', [holder, 'role_id', 'resource'], closings, only)
  await insertRows(
    tx,
    'grant_facts',
    effects.flatMap(([effect, eventId]) =>
      openedGrants(effect).map((grant) => ({
        ...columnsOf(effect.after.id, grant),
        expires_at: grant.expiresAt,
        opened_at: tx.at,
        opened_by: eventId,
      })),
    ),
  )
}

export async function writeMemberships(
  tx: Transaction,
  changes: readonly [MembershipChange & { userId: number }, eventId: number][],
): Promise<void> {
  const closings = changes.flatMap(([{ userId, team, before }, eventId]) =>
    before ? { user_id: userId, team_id: team.id, closed_at: tx.at, closed_by: eventId } : [],
  )
  await updateRows(tx, 'membership_facts', ['user_id', 'team_id'], closings, isOpen('membership_facts'))
  await insertRows(
    tx,
    'membership_facts',
    changes.flatMap(([{ userId, team, after }, eventId]) =>
      after
        ? {
            user_id: userId,
            team_id: team.id,
            owner: after.owner ? 1 : 0,
            expires_at: after.expiresAt,
            opened_at: tx.at,
            opened_by: eventId,
          }
        : [],
    ),
  )
}

/** Closes each fact at its own end date. */
export function closeExpired(
  tx: Transaction,
  table: 'grant_facts' | 'membership_facts',
  facts: readonly [{ id: number; expires_at: number }, eventId: number][],
): Promise<void> {
  const closings = facts.map(([{ id, expires_at }, eventId]) => ({
    id,
    closed_at: expires_at,
    closed_by: eventId,
  }))
  return updateRows(tx, table, ['id'], closings)
}

/** Closes each team's definition and, unless it is deleted, opens this one: in the ledger and in `teams`. */
export async function writeTeams(tx: Transaction, teams: readonly [Team, eventId: number][]): Promise<void> {
  const closings = teams.map(([{ id }, eventId]) => ({ team_id: id, closed_at: tx.at, closed_by: eventId }))
  await updateRows(tx, 'team_facts', ['team_id'], closings, isOpen('team_facts'))
  await insertRows(
    tx,
    'team_facts',
    teams.flatMap(([{ id, name, description, deleted }, eventId]) =>
      deleted ? [] : { team_id: id, name, description, opened_at: tx.at, opened_by: eventId },
    ),
  )
  const copies = teams.map(([team]) => ({
    id: team.id,
    ...teamColumns(team),
    managed: team.managed ? (1 as const) : (0 as const),
    claim_group: team.claimGroup,
    deleted_at: team.deleted ? tx.at : null,
  }))
  await updateRows(tx, 'teams', ['id'], copies)
}

export function teamColumns({
  name,
  description,
}: Pick<Team, 'name' | 'description'>): Pick<
  Row<'teams'>,
  'name' | 'name_key' | 'sort_key' | 'search_text' | 'description'
> {
  return {
    name,
    name_key: teamNameKey(name),
    sort_key: sortKey(name),
    search_text: nameToSearch(name),
    description,
  }
}

/** Closes the definitions of `closed`, and opens those of `opened`. */
export async function writeRoles(
  tx: Transaction,
  closed: readonly string[],
  opened: readonly Role[],
  eventId: number | null,
): Promise<void> {
  await factsIn(tx.db)
    .updateTable('role_facts')
    .set({ closed_at: tx.at, closed_by: eventId })
    .where(tx.dialect.isIn('role_id', closed))
    .where(isOpen('role_facts'))
    .execute()
  await insertRows(
    tx,
    'role_facts',
    opened.map(({ id, title, description, permissions, missing, custom, version }) => ({
      role_id: id,
      title,
      description,
      permissions: JSON.stringify([...permissions, ...missing]),
      custom: custom ? 1 : 0,
      version,
      opened_at: tx.at,
      opened_by: eventId,
    })),
  )
}

export async function writePolicy({ db, at, policy }: Transaction, eventId: number | null): Promise<void> {
  const facts = factsIn(db)
  await facts
    .updateTable('policy_facts')
    .set({ closed_at: at, closed_by: eventId })
    .where(isOpen('policy_facts'))
    .execute()
  const permissions = JSON.stringify(Object.fromEntries(permissionTitlesOf(policy)))
  const resource_types = JSON.stringify(Object.fromEntries(resourceTypesOf(policy)))
  await facts
    .insertInto('policy_facts')
    .values({ permissions, resource_types, opened_at: at, opened_by: eventId })
    .execute()
}
