import type { Status } from '../../../ledger/evaluator/one-person.ts'
import { quoted } from '../../../values/refusal.ts'
import { DAY } from '../../../values/time.ts'
import { readDate, writeInstant } from '../formats/dates.ts'
import { switchOf } from '../formats/statuses.ts'
import type { Match } from './match-people.ts'
import type { UserReading } from './user-lines.ts'

/** What HR systems write where there is no date. */
const NO_DATE = /^(0000-00-00|9999-12-31|31.12.9999|12.31.9999)/

/** The status and the leaving date that a line gives its person. Null once its problems are listed. */
export function readStanding(
  reading: UserReading,
  match: Match,
): { status: Status; leavesAt: number | null } | null {
  const { findings, tx } = reading
  const { entry, known } = match
  const stored = known?.person.leavesAt ?? null
  const leavesAt = findings.read(entry, 'last_day', (text) =>
    text === '' || NO_DATE.test(text) ? stored : leavingOf(reading, text, entry.line),
  )
  const hasLeft = typeof leavesAt === 'number' && leavesAt <= tx.at
  const status = findings.read(entry, 'status', (text) => statusFor(reading, match, text, hasLeft))
  if (!status || leavesAt === undefined) return null
  // A day that has passed is stored too, so that an older file does not bring them back.
  const isKept = hasLeft ? typeof known?.person.leftAt === 'number' : status === 'DEACTIVATED'
  return { status, leavesAt: isKept ? stored : leavesAt }
}

/** A day includes all of itself. A time is the instant of leaving, as an export writes it. */
function leavingOf({ clock, dates }: UserReading, text: string, line: number): number | null {
  if (text.toLowerCase() === 'never') return null
  const time = readDate(text, dates)
  const isDay = time.offset === null && time.shown % DAY === 0
  return clock(isDay ? { ...time, shown: time.shown + DAY } : time, line)
}

/** A file is older than what has happened since it was saved. */
function statusFor(
  { findings, readStatus }: UserReading,
  { entry, known }: Match,
  text: string,
  hasLeft: boolean,
): Status {
  const stated = text ? readStatus(text) : undefined
  if (hasLeft && stated && stated !== 'DEACTIVATED') {
    const verb = known?.person.status === 'DEACTIVATED' ? 'stays' : 'is'
    findings.leaveAlone(
      entry,
      `${known?.person.email ?? entry.email} ${verb} deactivated, because their last day has passed.`,
    )
  }
  if (hasLeft) return 'DEACTIVATED'
  if (!stated && entry.status === '' && known?.person.status !== 'DEACTIVATED') {
    const heading = findings.headingOf('status')
    // Workday, for one, leaves the cell empty for "no".
    if (switchOf(heading)?.('no'))
      findings.warn(
        'empty status',
        () =>
          `Line ${entry.line}: ${quoted(heading)} is empty, which is not taken to mean that the account is off.`,
      )
  }
  if (!known) return !stated || stated === 'NOT_OFF' ? 'ACTIVE' : stated
  const { email, status, leftAt } = known.person
  const staysBecause = (reason: string): Status => {
    findings.leaveAlone(entry, `${email} stays ${status.toLowerCase()}${reason}`)
    return status
  }
  const IF_BACK = 'If they are back, reactivate them on their page.'
  if (!stated || stated === status) return status
  if (stated === 'NOT_OFF')
    return status === 'DEACTIVATED'
      ? staysBecause(`, because a yes-or-no column reactivates nobody. ${IF_BACK}`)
      : status
  if (leftAt !== null)
    return staysBecause(`, because their leaving date passed on ${writeInstant(leftAt)}. ${IF_BACK}`)
  if (stated === 'INVITED' && known.hasSignedIn)
    return staysBecause(' and is not invited again, because they have joined.')
  if (status === 'DEACTIVATED')
    findings.warn(
      'reactivated',
      () => `Line ${entry.line}: ${email} is deactivated here, and this file brings them back.`,
    )
  return stated
}
