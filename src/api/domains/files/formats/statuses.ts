import type { Status } from '../../../ledger/evaluator/person-face.ts'
import { fold } from '../../../values/fold.ts'
import { badInput } from '../../../values/refusal.ts'
import { bare } from '../headings.ts'
import { oneOf } from './choices.ts'

// After our own word for each come those of Okta, Google Workspace and HR systems.
const readWord = oneOf({
  ACTIVE: ['active', 'enabled', 'recovery', 'password reset', 'password expired', 'locked out'],
  INVITED: ['invited', 'staged', 'provisioned', 'pending user action'],
  DEACTIVATED: [
    'deactivated',
    'inactive',
    'disabled',
    'deprovisioned',
    'suspended',
    'archived',
    'terminated',
  ],
})

const ANSWERS = new Map([
  ...['true', 'yes', 'y', '1', 'wahr', 'vrai'].map((word) => [word, true] as const),
  ...['false', 'no', 'n', '0', 'falsch', 'faux'].map((word) => [word, false] as const),
])

/** Headings of yes-or-no columns, each with the answer that means that the account is off. */
const SWITCHES = new Map([
  ...['enabled', 'accountenabled', 'isenabled', 'active', 'isactive', 'accountactive'].map(
    (heading) => [heading, false] as const,
  ),
  ...[
    ...['disabled', 'accountdisabled', 'isdisabled', 'inactive', 'deactivated'],
    ...['suspended', 'issuspended', 'blocked', 'blockcredential', 'signinblocked'],
  ].map((heading) => [heading, true] as const),
])

export const SWITCH_HEADINGS = [...SWITCHES.keys()]

export function isAnswer(text: string): boolean {
  return ANSWERS.has(fold(text))
}

/** A yes-or-no column cannot tell active from invited, so an account that is on is only `NOT_OFF`. */
export function statusReader(heading: string): (text: string) => Status | 'NOT_OFF' {
  const off = SWITCHES.get(bare(heading))
  return (text) => {
    const word = text.replaceAll('_', ' ')
    if (off === undefined) return readWord(word)
    const answer = ANSWERS.get(fold(text))
    if (answer !== undefined) return answer === off ? 'DEACTIVATED' : 'NOT_OFF'
    // Someone may have chosen this column, because it holds our own words.
    try {
      return readWord(word)
    } catch {
      throw badInput('status', 'This must be yes or no.')
    }
  }
}
