import { holdingsOf } from '../../ledger/evaluator/one-person.ts'
import type { Person } from '../../ledger/evaluator/people.ts'
import type { Transaction } from '../../ledger/transaction.ts'

export function backDated(tx: Transaction, at: number): Transaction {
  return { ...tx, at, now: () => at }
}

/** The transaction in which a made-up person acts, under the same rules as a real one. */
export function actingAs(tx: Transaction, person: Person): Transaction {
  const credential = { id: 0, label: null, scope: null, expires_at: null, last_used_at: null }
  const holdings = holdingsOf(person, tx.roles)
  return { ...tx, caller: { kind: 'person', id: person.id, holdings, credential, viewedBy: null } }
}
