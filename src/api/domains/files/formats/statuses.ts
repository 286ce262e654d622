import type { Status } from '../../../ledger/evaluator/one-person.ts'
import { loose } from '../headings.ts'
import { type Answers, statusWords } from './choices.ts'

// A word that means different things in different systems, such as "On leave" or "Processing", is left to be asked.

const OF_PEOPLE = statusWords({
  ACTIVE: `active, enabled, recovery, password reset, password expired, locked out, aktiv, actif, activated, employed,
    full time, part time,
    member, admin, owner, primary owner, guest, single channel guest, multi channel guest`,
  INVITED: 'invited, staged, provisioned, pending user action, onboarding',
  DEACTIVATED: `deactivated, inactive, disabled, deprovisioned, suspended, archived, terminated, deleted, blocked,
    offboarded, resigned, inaktiv, deaktiviert, inactif`,
})

const OF_ORDERS = statusWords({
  PAID: 'paid, partially refunded, succeeded, captured, settled, completed, wc completed, wc processing, bezahlt',
  PENDING: `pending, unpaid, partially paid, authorized, authorised, uncaptured, incomplete, due, overdue, on hold,
    pending payment, awaiting payment, wc pending, wc on hold`,
  REFUNDED: 'refunded, wc refunded',
  CANCELLED:
    'cancelled, canceled, voided, void, failed, declined, expired, wc cancelled, wc failed, storniert',
})

export function isUnpaid(text: string): boolean {
  return (OF_ORDERS.meaning(text) ?? 'PAID') !== 'PAID'
}

const YES = /^(true|yes|y|x|1|wahr|ja|vrai|oui)$/i
const NO = /^(false|no|n|0|falsch|nein|faux|non)$/i
export const YES_OR_NO = new RegExp(`${YES.source}|${NO.source}`, 'i')

export function isNo(text: string): boolean {
  return NO.test(text)
}

// The headings of yes-or-no columns.
export const PAID_HEADINGS = '(is)?paid|bezahlt|paymentreceived'
const ON =
  '(is|account|user)?enabled|(is|account|worker|currently)?active|activestatus|aktiv|currentemployee|employed'
const OFF =
  '(is|account)?disabled|inactive|deactivated|(is)?suspended|(signin)?blocked|block(credential|signin)|deleted|leaver|(has)?left|terminated'
export const SWITCH_HEADINGS = `${ON}|${OFF}`

/** Active Directory's flag for it, in `userAccountControl`. */
const ACCOUNT_DISABLED = 2

/** For a column that only says whether an account is off, a reader of that. */
export function switchOf(heading: string): ((text: string) => boolean | undefined) | undefined {
  const words = loose(heading)
  if (words === 'useraccountcontrol')
    return (text) => (/^\d+$/.test(text) ? (Number(text) & ACCOUNT_DISABLED) > 0 : undefined)
  const isAmong = (headings: string): boolean => new RegExp(`^(${headings})$`).test(words)
  const off = isAmong(ON) ? NO : isAmong(OFF) ? YES : null
  return off ? (text) => (YES_OR_NO.test(text) ? off.test(text) : undefined) : undefined
}

/** Whether a cell of this column says that an account is off. */
export function isOff(heading: string): (text: string) => boolean {
  const readSwitch = switchOf(heading)
  return (text) => readSwitch?.(text) ?? OF_PEOPLE.meaning(text) === 'DEACTIVATED'
}

/** A yes-or-no column cannot tell active from invited, so an account that is on is only `NOT_OFF`. */
export function statusReader(heading: string, answers: Answers): (text: string) => Status | 'NOT_OFF' {
  const readSwitch = switchOf(heading)
  return (text) => {
    const off = answers('status', text) === undefined ? readSwitch?.(text) : undefined
    if (off === undefined) return OF_PEOPLE.read(text, answers)
    return off ? 'DEACTIVATED' : 'NOT_OFF'
  }
}

export function orderStatusReader(
  heading: string,
  answers: Answers,
): (text: string) => ReturnType<typeof OF_ORDERS.read> {
  const isSwitch = new RegExp(`^(${PAID_HEADINGS})$`).test(loose(heading))
  return (text) =>
    OF_ORDERS.read(isSwitch && YES_OR_NO.test(text) ? (isNo(text) ? 'pending' : 'paid') : text, answers)
}
