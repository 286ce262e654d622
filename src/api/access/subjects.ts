import type { Row } from '../db/tables.ts'
import { quoted, refusal } from '../errors.ts'
import { requireUserId } from '../users/find-user.ts'
import { rowId } from '../values/id.ts'
import type { Change } from './change.ts'
import { type Grant, loadGrants } from './grants.ts'

/** A user as the rules see them. */
export interface Subject extends Pick<Row<'users'>, 'id' | 'name' | 'status'> {
  grants: Grant[]
}

/** The users with these ids, once each and in the order given. NOT_FOUND names the first that is nobody's. */
export async function loadSubjects(change: Change, ids: readonly (string | number)[]): Promise<Subject[]> {
  const unique = [...new Set(ids.map(String))]
  const rowIds = unique.map(rowId)
  const rows = await change.db
    .selectFrom('users')
    .select(['id', 'name', 'status'])
    .where(change.dialect.isIn('id', rowIds))
    .execute()
  const users = new Map(rows.map((row) => [String(row.id), row]))
  const grants = await loadGrants(change, rowIds, change.at)
  return unique.map((id) => {
    const user = users.get(id)
    if (!user) throw refusal('NOT_FOUND', `There is no user with the id ${quoted(id)}.`, { userIds: [id] })
    return { ...user, grants: grants.get(user.id) ?? [] }
  })
}

export async function loadSubject(change: Change, id: string | number): Promise<Subject> {
  const [subject] = await loadSubjects(change, [id])
  // loadSubjects gives one user per id, or throws.
  return subject as Subject
}

export async function loadSubjectByEmail(change: Change, email: string): Promise<Subject> {
  return loadSubject(change, await requireUserId(change, email))
}
