import { insertRows, updateRows } from '../../db/rows.ts'
import type { Person } from '../evaluator/people.ts'
import type { Role } from '../evaluator/roles.ts'
import { factsIn, isOpen } from '../facts.ts'
import type { GrantFact } from '../history/grant-facts.ts'
import { permissionTitlesOf } from '../history/role-history.ts'
import type { Profile } from '../profile.ts'
import type { Transaction } from '../transaction.ts'
import { closedGrants, type Effect, openedGrants } from './effect.ts'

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
  effects: readonly [Effect, eventId: number][],
): Promise<void> {
  const closings = effects.flatMap(([effect, eventId]) =>
    closedGrants(effect).map(({ roleId }) => ({
      user_id: effect.after.id,
      role_id: roleId,
      closed_at: tx.at,
      closed_by: eventId,
    })),
  )
  await closeGrants(tx, closings)
  await insertRows(
    tx,
    'grant_facts',
    effects.flatMap(([effect, eventId]) =>
      openedGrants(effect).map(({ roleId, expiresAt }) => ({
        user_id: effect.after.id,
        role_id: roleId,
        expires_at: expiresAt,
        opened_at: tx.at,
        opened_by: eventId,
      })),
    ),
  )
}

export function closeGrants(
  tx: Transaction,
  closings: Pick<GrantFact, 'user_id' | 'role_id' | 'closed_at' | 'closed_by'>[],
): Promise<void> {
  return updateRows(tx, 'grant_facts', ['user_id', 'role_id'], closings, isOpen('grant_facts'))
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
  await facts.insertInto('policy_facts').values({ permissions, opened_at: at, opened_by: eventId }).execute()
}

/** The one exception to "never overwritten". */
export async function overwriteNames(
  { db }: Transaction,
  userId: number,
  { name, email }: Profile,
): Promise<void> {
  await factsIn(db).updateTable('standing_facts').set({ name, email }).where('user_id', '=', userId).execute()
}

/** Part of that exception: people get named in the titles and descriptions of custom roles. */
export async function overwriteRoleTexts(tx: Transaction, rewrite: (text: string) => string): Promise<void> {
  const facts = await factsIn(tx.db)
    .selectFrom('role_facts')
    .select(['id', 'title', 'description'])
    .where('custom', '=', 1)
    .execute()
  const rewritten = facts.flatMap((fact) => {
    const [title, description] = [rewrite(fact.title), rewrite(fact.description)]
    return title === fact.title && description === fact.description ? [] : { id: fact.id, title, description }
  })
  await updateRows(tx, 'role_facts', ['id'], rewritten)
}
