import { sql } from 'kysely'
import { allOf } from '../../../db/conditions.ts'
import { newcomer, type PersonEdit } from '../../../ledger/changes/change.ts'
import { withoutReplacedRoles } from '../../../ledger/changes/edit-grants.ts'
import { type Person, peopleWhere } from '../../../ledger/evaluator/people.ts'
import type { Status } from '../../../ledger/evaluator/person-face.ts'
import { userIdsWhere } from '../../../ledger/evaluator/sql-face.ts'
import type { Team } from '../../../ledger/evaluator/teams.ts'
import { companyWide, type Grant, grantsNotIn, rolesNotIn } from '../../../ledger/grants.ts'
import type { Lapsed } from '../../../ledger/history/grant-facts.ts'
import { loadLapsed } from '../../../ledger/history/grant-facts.ts'
import type { Transaction } from '../../../ledger/transaction.ts'
import { notAmong, paired } from '../../../values/lists.ts'
import { badInput, quoted } from '../../../values/refusal.ts'
import { emailAddress, emailKey, optionalText, requiredText } from '../../../values/text.ts'
import { validGrants } from '../../access/index.ts'
import { orderOf, readDate, writeInstant } from '../formats/dates.ts'
import type { LocalClock } from '../formats/local-clock.ts'
import type { RoleNames } from '../formats/role-names.ts'
import type { statusReader } from '../formats/statuses.ts'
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
  readTeams(text: string): Team[]
  readStatus: ReturnType<typeof statusReader>
  clock: LocalClock
}

/** A user with what a file cannot know of them. */
interface Known {
  person: Person
  hasSignedIn: boolean
  lapsed: Lapsed
}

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
  const lapsed = await loadLapsed(tx, ids)
  return new Map(
    paired(people, lapsed).map(([person, own]) => [
      emailKey(person.email),
      { person, hasSignedIn: signedIn.has(person.id), lapsed: own },
    ]),
  )
}

/** Only what differs is named, so that a line which changes nothing takes no right. */
function readEdit(reading: Reading, entry: Entry<UserField>, known?: Known): PersonEdit | null {
  const { findings } = reading
  const held = companyWide(known?.person.grants ?? [])
  const email = findings.read(entry, 'email', emailAddress)
  const name = findings.read(entry, findings.has('name') ? 'name' : 'first_name', () =>
    requiredText(nameOf(findings, entry), 'name'),
  )
  const title =
    entry.title === undefined
      ? (known?.person.title ?? null)
      : findings.read(entry, 'title', (text) => optionalText(text, 'title'))
  const status = findings.read(entry, 'status', (text) =>
    text ? statusFor(reading, entry, text, known) : (known?.person.status ?? 'ACTIVE'),
  )
  const grants =
    entry.roles === undefined
      ? held
      : findings.read(entry, 'roles', (text) => readGrants(reading, entry, text, known))
  const teams =
    entry.teams === undefined
      ? {}
      : findings.read(entry, 'teams', (text) => teamEdit(reading, entry, text, known))
  if (!email || !name || title === undefined || !status || !grants || !teams) return null

  const person = known?.person ?? newcomer({ email, name, title }, status)
  return {
    person,
    profile:
      person.name === name && person.title === title ? undefined : { email: person.email, name, title },
    status: person.status === status ? undefined : status,
    grant: grantsNotIn(grants, held),
    revokeOn: rolesNotIn(held, grants),
    ...teams,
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
function statusFor(
  { findings, readStatus }: Reading,
  entry: Entry<UserField>,
  text: string,
  known?: Known,
): Status {
  const stated = readStatus(text)
  if (!known) return stated === 'NOT_OFF' ? 'ACTIVE' : stated
  const { email, status, leftAt } = known.person
  if (stated === status) return status
  if (stated === 'NOT_OFF') {
    if (status === 'DEACTIVATED')
      findings.leaveAlone(
        entry,
        `${email} stays deactivated, because a yes-or-no column reactivates nobody. If they are back, reactivate them on their page.`,
      )
    return status
  }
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
  const held = companyWide(known?.person.grants ?? [])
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

  const stated = names.read(pieces.join('|')).flatMap(({ role, until }): Omit<Grant, 'on'>[] => {
    const endedAt = known?.lapsed.roles.get(role.id)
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
  return withoutReplacedRoles([...validGrants(tx, stated), ...inactive], tx.roles)
}

/** The cell lists all of a person's teams. Those that they stay in keep their ownership and their end date. */
function teamEdit(
  { findings, readTeams }: Reading,
  entry: Entry<UserField>,
  text: string,
  known?: Known,
): Pick<PersonEdit, 'join' | 'leave'> {
  const [stated, held] = [readTeams(text), known?.person.memberships.map(({ team }) => team) ?? []]
  const onlyIn = (teams: Team[], others: Team[]): Team[] => notAmong(teams, others, ({ id }) => id)
  const join = onlyIn(stated, held).flatMap((team) => {
    const endedAt = known?.lapsed.teams.get(team.id)
    if (endedAt === undefined) return { team, owner: false, expiresAt: null }
    findings.leaveAlone(
      entry,
      `${known?.person.email} stays out of ${team.name}, because their membership ended on ${writeInstant(endedAt)}. If they are back, add them on the team's page.`,
    )
    return []
  })
  return { join, leave: onlyIn(held, stated) }
}
