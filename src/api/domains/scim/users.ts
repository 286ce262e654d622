import { sql } from 'kysely'
import { allOf } from '../../db/conditions.ts'
import type { Core } from '../../ledger/core.ts'
import { standingAt } from '../../ledger/evaluator/one-person.ts'
import { type Person, peopleWhere } from '../../ledger/evaluator/people.ts'
import { isDirectorys, loadMemberships } from '../../ledger/evaluator/teams.ts'
import type { Transaction } from '../../ledger/transaction.ts'
import { rowId } from '../../values/id.ts'
import { isObject } from '../../values/json.ts'
import { USER } from './attributes.ts'
import { loadEntries } from './entries.ts'
import { notFound } from './errors.ts'
import { groupIdOf } from './ids.ts'
import { patched } from './patch.ts'
import { type Body, metaOf, type Resource } from './resource.ts'
import { createUser, deleteUser, updateUser } from './save-user.ts'
import type { Selection } from './selection.ts'
import { entryOf } from './user-entry.ts'
import { LAST_MODIFIED, LISTED, userPlaces } from './user-places.ts'
import { booleanOf, fieldOf, readValues, type Values } from './values.ts'

async function listedPerson(tx: Transaction, id: string): Promise<Person> {
  const [person] = await peopleWhere(tx, allOf([sql`id = ${rowId(id)}`, LISTED]))
  if (person) return person
  throw notFound('user', id)
}

async function edit(tx: Transaction, id: string, change: (before: Values) => Values): Promise<void> {
  const person = await listedPerson(tx, id)
  const stored = (await loadEntries(tx, [person.id])).get(person.id)
  // Without `active`, so that only a request that sets it can bring someone back.
  await updateUser(tx, person, stored, change({ ...(stored ?? entryOf(person)), active: undefined }))
}

async function read(
  core: Core,
  ids: readonly number[],
  selection: Selection,
  base: string,
): Promise<Values[]> {
  const [rows, entries, memberships] = await Promise.all([
    core.db
      .selectFrom('users')
      .select([
        'id',
        'email',
        'name',
        'title',
        'external_id as externalId',
        'status',
        'leaves_at',
        'created_at',
      ])
      .select(LAST_MODIFIED.as('modified_at'))
      .where(allOf([core.dialect.isIn('id', ids), LISTED]))
      .orderBy('id')
      .execute(),
    loadEntries(core, ids),
    selection.wants('groups') ? loadMemberships(core, ids) : undefined,
  ])
  return rows.map((row) => ({
    id: String(row.id),
    ...(entries.get(row.id) ?? entryOf(row)),
    active: standingAt(row, core.now()).status !== 'DEACTIVATED',
    groups: (memberships?.get(row.id) ?? [])
      .filter(({ team }) => isDirectorys(team))
      .map(({ team }) => ({
        value: groupIdOf(team.id),
        $ref: `${base}/Groups/${groupIdOf(team.id)}`,
        display: team.name,
      })),
    meta: metaOf(USER, `${base}/Users/${row.id}`, row.created_at, row.modified_at),
  }))
}

/** Read leniently, since the request may be one that could not be read. */
function disables(body: Body): boolean {
  const operations = [fieldOf(body, 'Operations')].flat().filter(isObject)
  const sent = operations.map((operation) => {
    const [path, value] = [fieldOf(operation, 'path'), fieldOf(operation, 'value')]
    return typeof path === 'string' ? { [path]: value } : value
  })
  return [body, ...sent].some((values) => isObject(values) && booleanOf(fieldOf(values, 'active')) === false)
}

export const users: Resource = {
  type: USER,
  table: 'users',
  listed: LISTED,
  places: userPlaces,
  rowIdIn: rowId,
  idOf: String,
  read,
  create: (tx, body) => createUser(tx, readValues(USER.attributes, body)),
  replace: (tx, id, body) => edit(tx, id, () => readValues(USER.attributes, body)),
  patch: (tx, id, operations) => edit(tx, id, (before) => patched(USER.attributes, before, operations)),
  remove: async (tx, id) => deleteUser(tx, await listedPerson(tx, id)),
  async warning(core, id, method, body): Promise<string | undefined> {
    if (method !== 'DELETE' && !disables(body)) return undefined
    const [person] = await peopleWhere(core, sql`id = ${id}`)
    return person && person.status !== 'DEACTIVATED'
      ? `${person.name} was to be deactivated, and still has access.`
      : undefined
  },
  async describe({ db }, id, body): Promise<string | undefined> {
    const user = await db.selectFrom('users').select('email').where('id', '=', id).executeTakeFirst()
    const sent = fieldOf(body, 'userName')
    return user?.email ?? (typeof sent === 'string' ? sent : undefined)
  },
}
