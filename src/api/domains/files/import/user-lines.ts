import { sql } from 'kysely'
import { allOf } from '../../../db/conditions.ts'
import { newcomer, type PersonEdit } from '../../../ledger/changes/change.ts'
import { withoutReplacedRoles } from '../../../ledger/changes/effect.ts'
import { type Person, peopleWhere } from '../../../ledger/evaluator/people.ts'
import type { Status } from '../../../ledger/evaluator/person-face.ts'
import { userIdsWhere } from '../../../ledger/evaluator/sql-face.ts'
import { type Grant, grantsNotIn, rolesNotIn } from '../../../ledger/grants.ts'
import { loadExpiredGrants } from '../../../ledger/history/grant-facts.ts'
import type { Transaction } from '../../../ledger/transaction.ts'
import { badInput, quoted } from '../../../values/refusal.ts'
import { emailAddress, emailKey, optionalText, requiredText } from '../../../values/text.ts'
import { requestedGrants } from '../../access/index.ts'
import { oneOf } from '../formats/choices.ts'
import { orderOf, readDate, writeInstant } from '../formats/dates.ts'
import type { LocalClock } from '../formats/local-clock.ts'
import type { RoleNames } from '../formats/role-names.ts'
import type { UserField } from '../layouts.ts'
import type { Entry, Findings } from './findings.ts'
import type { Group } from './stage.ts'

/** A sound line, as what it would alter. */
export interface UserLine {
  entry: Entry<UserField>
  edit: PersonEdit
}

interface Reading {
  tx: Transaction
  findings: Findings<UserField>
  names: RoleNames
  clock: LocalClock
}

/** A user with what a file cannot know of them. */
interface Known {
  person: Person
  hasSignedIn: boolean
  /** When each role that they had until a date ran out. */
  expired: ReadonlyMap<string, number>
}

const readStatus = oneOf({
  ACTIVE: ['active', 'enabled'],
  INVITED: ['invited'],
  DEACTIVATED: ['deactivated', 'inactive', 'disabled'],
})

/** The lines that are not sound become problems. */
export async function readUserLines(reading: Reading, groups: Group<UserField>[]): Promise<UserLine[]> {
  const { tx, findings } = reading
  const keyOf = (entry: Entry<UserField>): string => emailKey(String(entry.email ?? ''))
  const stored = await loadKnown(
    tx,
    groups.map(([entry]) => keyOf(entry)),
  )
  return groups.flatMap(([entry, ...repeats]) => {
    for (const repeat of repeats) {
      findings.problem(
        repeat,
        'email',
        `The same e-mail address is on line ${entry.line} and line ${repeat.line}. Keep one of them.`,
      )
    }
    const edit = readEdit(reading, entry, stored.get(keyOf(entry)))
    return edit ? [{ entry, edit }] : []
  })
}

async function loadKnown(tx: Transaction, keys: string[]): Promise<Map<string, Known>> {
  const people = await peopleWhere(tx, tx.dialect.isIn('email_key', keys))
  if (people.length === 0) return new Map()
  const ids = people.map(({ id }) => id)
  const signedIn = new Set(
    await userIdsWhere(tx, allOf([tx.dialect.isIn('id', ids), sql`last_sign_in_at is not null`])),
  )
  const expired = await loadExpiredGrants(tx, ids)
  return new Map(
    people.map((person) => [
      emailKey(person.email),
      { person, hasSignedIn: signedIn.has(person.id), expired: expired.get(person.id) ?? new Map() },
    ]),
  )
}

/** Only what differs is named, so that a line which changes nothing takes no right. */
function readEdit(reading: Reading, entry: Entry<UserField>, known?: Known): PersonEdit | null {
  const { findings } = reading
  const held = known?.person.grants ?? []
  const email = findings.read(entry, 'email', emailAddress)
  const name = findings.read(entry, findings.has('name') ? 'name' : 'first_name', () =>
    requiredText(nameOf(findings, entry), 'name'),
  )
  const title =
    entry.title === undefined
      ? (known?.person.title ?? null)
      : findings.read(entry, 'title', (text) => optionalText(text, 'title'))
  const status = findings.read(entry, 'status', (text) =>
    text ? statusFor(reading, entry, readStatus(text), known) : (known?.person.status ?? 'ACTIVE'),
  )
  const grants =
    entry.roles === undefined
      ? held
      : findings.read(entry, 'roles', (text) => readGrants(reading, entry, text, known))
  if (!email || !name || title === undefined || !status || !grants) return null

  const person = known?.person ?? newcomer({ email, name, title }, status)
  return {
    person,
    profile:
      person.name === name && person.title === title ? undefined : { email: person.email, name, title },
    status: person.status === status ? undefined : status,
    grant: grantsNotIn(grants, held),
    revoke: rolesNotIn(held, grants),
  }
}

function nameOf(findings: Findings<UserField>, { name, first_name, last_name }: Entry<UserField>): string {
  // Beside "First name", a column "Name" holds the last name.
  if (
    findings.has('first_name') &&
    !findings.has('last_name') &&
    !String(name).includes(String(first_name ?? ''))
  ) {
    throw badInput(
      'name',
      'This lacks the first name. Read this column as last_name, or leave first_name out.',
    )
  }
  return String(name || [first_name, last_name].filter(Boolean).join(' '))
}

/** A file is older than what has happened since it was saved. */
function statusFor({ findings }: Reading, entry: Entry<UserField>, stated: Status, known?: Known): Status {
  if (!known || stated === known.person.status) return stated
  const { email, status, leftAt } = known.person
  if (leftAt !== null) {
    findings.leaveAlone(
      entry,
      `${email} stays deactivated, because their leaving date passed on ${writeInstant(leftAt)}. If they are back, reactivate them on their page.`,
    )
    return status
  }
  if (stated !== 'INVITED' || !known.hasSignedIn) return stated
  findings.leaveAlone(
    entry,
    `${email} stays ${status.toLowerCase()} and is not invited again, because they have joined.`,
  )
  return status
}

function readGrants(
  { tx, findings, names, clock }: Reading,
  entry: Entry<UserField>,
  text: string,
  known?: Known,
): readonly Grant[] {
  const held = known?.person.grants ?? []
  // Grants of roles that the policy in hand lacks are kept, whether or not the file names them.
  const inactive = held.filter(({ roleId }) => !tx.roles.has(roleId))
  const pieces = text
    .split('|')
    .filter((piece) => !inactive.some(({ roleId }) => piece.trim().split('@')[0] === roleId))

  function endOf(until: string): number | null {
    if (until.toLowerCase() === 'never') return null
    if (orderOf(until))
      throw badInput('roles', `Write the end date ${quoted(until)} with its year first, like 2027-01-31.`)
    return clock(readDate(until, 'day-first'), entry.line)
  }

  const stated = names.read(pieces.join('|')).flatMap(({ role, until }): Grant[] => {
    const endedAt = known?.expired.get(role.id)
    const expiresAt =
      until === null ? (held.find(({ roleId }) => roleId === role.id)?.expiresAt ?? null) : endOf(until)
    if (endedAt === undefined || (until !== null && expiresAt !== endedAt))
      return [{ roleId: role.id, expiresAt }]
    findings.leaveAlone(
      entry,
      `${known?.person.email} stays without ${role.title}, because it ended on ${writeInstant(endedAt)}. To grant it again, give it a new end date, or write ${names.write(role)}@never.`,
    )
    return []
  })
  return withoutReplacedRoles([...requestedGrants(tx, stated), ...inactive], tx.roles)
}
