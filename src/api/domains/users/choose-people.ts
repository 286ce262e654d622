import type { UserFilter } from '../../generated.ts'
import type { Person } from '../../ledger/evaluator/people.ts'
import { loadPeople } from '../../ledger/evaluator/people.ts'
import type { Transaction } from '../../ledger/transaction.ts'
import { badInput, refusal } from '../../values/refusal.ts'
import { userCondition } from './filter.ts'

const MAX_PEOPLE = 20_000

/** Some users by id, and all who match a filter. */
export interface Choice {
  userIds: readonly string[]
  filter?: UserFilter | null
}

export function assertWithinBulkLimit(people: number): void {
  if (people <= MAX_PEOPLE) return
  throw refusal('LIMIT_EXCEEDED', `One change can cover at most ${MAX_PEOPLE.toLocaleString('en')} users.`)
}

/** The people whom a bulk action is for. A filter leaves out those who have been erased. */
export async function chosenPeople(tx: Transaction, { userIds, filter }: Choice): Promise<Person[]> {
  if (!filter && userIds.length === 0) throw badInput('userIds', 'Choose at least one user.')
  const matching = filter
    ? await tx.db
        .selectFrom('users')
        .select('id')
        .where(await userCondition(tx, tx.roles, filter))
        .where('erased_at', 'is', null)
        .orderBy('id')
        .limit(MAX_PEOPLE + 1)
        .execute()
    : []
  const ids = [...userIds, ...matching.map((user) => user.id)]
  assertWithinBulkLimit(ids.length)
  return loadPeople(tx, ids)
}
