import type { Change } from '../access/change.ts'
import { recordCustody } from '../access/custodians.ts'
import type { Subject } from '../access/subjects.ts'
import { recordEvents } from '../audit/record.ts'
import { ROWS_PER_STATEMENT } from '../db/store.ts'
import { batches } from '../values/lists.ts'
import { assertEmailIsFree } from './find-user.ts'
import { type Profile, profileColumns } from './profile.ts'

export interface NewUser extends Profile {
  status: Subject['status']
}

/** Creates users with no roles, in the order given. Their profiles must be valid and their addresses free. */
export async function createUsers(change: Change, users: Iterable<NewUser>): Promise<Subject[]> {
  const created: Subject[] = []
  for (const batch of batches(users, ROWS_PER_STATEMENT)) {
    const rows = await change.db
      .insertInto('users')
      .values(batch.map((user) => ({ ...profileColumns(user), status: user.status, created_at: change.at })))
      .returning(['id', 'name', 'status'])
      .execute()
    // Ids rise in the order of insertion; SQLite does not promise that `returning` does.
    rows.sort((a, b) => a.id - b.id)
    await recordCustody(
      change,
      rows.map((row) => row.id),
    )
    await recordEvents(
      change,
      rows.map(({ id, status }) => ({
        action: status === 'INVITED' ? 'user.invited' : 'user.created',
        subjectId: id,
        after: [status],
      })),
    )
    created.push(...rows.map((row) => ({ ...row, grants: [] })))
  }
  return created
}

export async function createUser(change: Change, user: NewUser): Promise<Subject> {
  await assertEmailIsFree(change, user.email)
  const [created] = await createUsers(change, [user])
  // createUsers gives one user for each that it is given.
  return created as Subject
}
