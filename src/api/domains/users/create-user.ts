import { ROWS_PER_STATEMENT } from '../../db/store.ts'
import { recordCustody } from '../../ledger/custodians.ts'
import { recordEvents } from '../../ledger/events/record.ts'
import { assertEmailIsFree, type Person } from '../../ledger/people.ts'
import type { Transaction } from '../../ledger/transaction.ts'
import { batches } from '../../values/lists.ts'
import { type Profile, profileColumns } from './profile.ts'

export interface NewUser extends Profile {
  status: Person['status']
}

/** Creates users with no roles, in the order given. Their profiles must be valid and their addresses free. */
export async function createUsers(tx: Transaction, users: Iterable<NewUser>): Promise<Person[]> {
  const created: Person[] = []
  for (const batch of batches(users, ROWS_PER_STATEMENT)) {
    const rows = await tx.db
      .insertInto('users')
      .values(batch.map((user) => ({ ...profileColumns(user), status: user.status, created_at: tx.at })))
      .returning(['id', 'name', 'status'])
      .execute()
    // Ids rise in the order of insertion; SQLite does not promise that `returning` does.
    rows.sort((a, b) => a.id - b.id)
    await recordCustody(
      tx,
      rows.map((row) => row.id),
    )
    await recordEvents(
      tx,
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

export async function createUser(tx: Transaction, user: NewUser): Promise<Person> {
  await assertEmailIsFree(tx, user.email)
  const [created] = await createUsers(tx, [user])
  // createUsers gives one user for each that it is given.
  return created as Person
}
