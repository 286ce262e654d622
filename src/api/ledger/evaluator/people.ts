import type { Condition } from '../../db/dialect.ts'
import type { Store } from '../../db/store.ts'
import type { Row } from '../../db/tables.ts'
import { rowId } from '../../values/id.ts'
import { quoted, refusal } from '../../values/refusal.ts'
import { inSlices, mapInTurns } from '../../values/turns.ts'
import { hasAddress } from '../addresses.ts'
import type { Core } from '../core.ts'
import type { Grant } from '../grants.ts'
import type { Profile } from '../profile.ts'
import { loadGrants } from './load-grants.ts'
import { type Standing, standingAt } from './one-person.ts'
import type { Membership } from './teams.ts'
import { loadMemberships } from './teams.ts'

export interface DirectoryTies {
  /** `managed` once the directory has written to them. `deleted` lasts for as long as they stay deactivated. */
  directory: Row<'users'>['directory']
  deactivatedByDirectory: boolean
}

/** A user as the rules see them. */
export interface Person extends Profile, Standing, DirectoryTies {
  /** 0 for someone whom a change is about to add. */
  id: number
  erased: boolean
  /** Their own, without their teams'. */
  grants: Grant[]
  memberships: Membership[]
}

const COLUMNS = [
  'id',
  'email',
  'name',
  'title',
  'external_id',
  'status',
  'leaves_at',
  'erased_at',
  'directory',
  'deactivated_by_directory',
] as const

type PersonRow = Pick<Row<'users'>, (typeof COLUMNS)[number]>

function rowsWhere({ db }: Core, condition: Condition): Promise<PersonRow[]> {
  return db.selectFrom('users').select(COLUMNS).where(condition).execute()
}

/** The users who meet a condition, by id. */
export async function peopleWhere(core: Core, condition: Condition): Promise<Person[]> {
  return peopleIn(core, await rowsWhere(core, condition))
}

/** The same for those with these ids, however many. */
export async function peopleWithIds(core: Core, ids: readonly number[]): Promise<Person[]> {
  return peopleIn(
    core,
    await inSlices([...new Set(ids)], (some) => rowsWhere(core, core.dialect.isIn('id', some))),
  )
}

async function peopleIn(core: Core, rows: PersonRow[]): Promise<Person[]> {
  if (rows.length === 0) return []
  const ids = rows.sort((a, b) => a.id - b.id).map((row) => row.id)
  const [grants, memberships] = await Promise.all([
    loadGrants(core, 'user_id', ids),
    loadMemberships(core, ids),
  ])
  const now = core.now()
  return mapInTurns(rows, (row) => {
    const { id, email, name, title, erased_at } = row
    const { status, leavesAt, leftAt } = standingAt(row, now)
    return {
      id,
      email,
      name,
      title,
      externalId: row.external_id,
      status,
      leavesAt,
      leftAt,
      erased: erased_at !== null,
      directory: row.directory,
      deactivatedByDirectory: row.deactivated_by_directory === 1,
      grants: grants.get(id) ?? [],
      memberships: memberships.get(id) ?? [],
    }
  })
}

/** The users with these ids, once each and in the order given. NOT_FOUND names the first that is nobody's. */
export async function loadPeople(core: Core, ids: readonly (string | number)[]): Promise<Person[]> {
  const unique = [...new Set(ids.map(String))]
  if (unique.length === 0) return []
  const found = await peopleWithIds(core, unique.map(rowId))
  const people = new Map(found.map((person) => [String(person.id), person]))
  return unique.map((id) => {
    const person = people.get(id)
    if (!person) throw refusal('NOT_FOUND', `There is no user with the id ${quoted(id)}.`, { userIds: [id] })
    return person
  })
}

export async function loadPerson(core: Core, id: string | number): Promise<Person> {
  const [person] = await loadPeople(core, [id])
  // loadPeople gives one user per id, or throws.
  return person as Person
}

export async function findUserId({ db }: Store, email: string): Promise<number | null> {
  const user = await db.selectFrom('users').select('id').where(hasAddress(email)).executeTakeFirst()
  return user?.id ?? null
}

export async function loadPersonByEmail(core: Core, email: string): Promise<Person> {
  const id = await findUserId(core, email)
  if (id === null) throw refusal('NOT_FOUND', `There is no user with the e-mail address ${quoted(email)}.`)
  return loadPerson(core, id)
}
