import type { UserInput } from '../../generated.ts'
import { nameFor } from '../../ledger/caller.ts'
import { type PersonEdit, validReason } from '../../ledger/changes/change.ts'
import { previewChange } from '../../ledger/changes/plan.ts'
import { savePerson, savePlan } from '../../ledger/changes/save.ts'
import type { Person } from '../../ledger/evaluator/people.ts'
import { wasInvited } from '../../ledger/history/standings.ts'
import { validProfile } from '../../ledger/profile.ts'
import type { Transaction } from '../../ledger/transaction.ts'
import { badInput, refusal } from '../../values/refusal.ts'
import { assertEmailIsFree } from './find-user.ts'

/** Changes the fields that are given. */
export async function updateUser(tx: Transaction, person: Person, input: UserInput): Promise<void> {
  const { email = person.email, name = person.name, title = person.title } = input
  const change = { people: [{ person, profile: validProfile({ email, name, title }) }] }
  const plan = await previewChange(tx, change)
  await assertEmailIsFree(tx, email ?? '', person.id)
  await savePlan(tx, change, plan)
}

/** Someone who has not joined stays invited, or is invited again: only signing in shows that they can. */
export async function setUserActive(
  tx: Transaction,
  person: Person,
  active: boolean,
  reason?: string | null,
): Promise<void> {
  const edit: PersonEdit = active
    ? {
        person,
        status: (await wasInvited(tx, person.id)) ? 'INVITED' : 'ACTIVE',
        statusAction: 'user.reactivated',
      }
    : { person, status: 'DEACTIVATED' }
  await savePerson(tx, edit, validReason(reason))
}

export async function setLeavingDate(
  tx: Transaction,
  person: Person,
  leavesAt: number | null,
  reason?: string | null,
): Promise<void> {
  if (leavesAt !== null && leavesAt <= tx.at) {
    throw badInput('leavesAt', 'That date has already passed. Choose a later one, or deactivate them now.')
  }
  if (leavesAt !== null && person.status === 'DEACTIVATED') {
    throw refusal('CONFLICT', `${nameFor(tx.caller, person, 'This person')} is deactivated already.`)
  }
  await savePerson(tx, { person, leavesAt }, validReason(reason))
}
