import { sql } from 'kysely'
import { allOf, anyOf } from '../../../db/conditions.ts'
import { byAddress, hasMailboxOf } from '../../../ledger/addresses.ts'
import { userIdsWhere } from '../../../ledger/evaluator/in-sql.ts'
import { type Person, peopleWhere } from '../../../ledger/evaluator/people.ts'
import { type Lapsed, loadLapsed } from '../../../ledger/history/grant-facts.ts'
import { externalMailbox } from '../../../ledger/profile.ts'
import type { Transaction } from '../../../ledger/transaction.ts'
import { emailKey, mailboxOf } from '../../../values/email.ts'
import { paired } from '../../../values/lists.ts'
import { quoted } from '../../../values/refusal.ts'
import { isStorable } from '../../../values/text.ts'
import type { Entry } from '../layouts/layout.ts'
import type { UserField } from '../layouts/users.ts'
import type { Findings } from './findings.ts'
import type { Group } from './stage.ts'

/** A user with what a file cannot know of them. */
interface Known {
  person: Person
  hasSignedIn: boolean
  lapsed: Lapsed
}

export interface Match {
  entry: Entry<UserField>
  /** Empty for a line that has only an external id. */
  email: string
  externalId: string | null
  known: Known | undefined
}

/**
 * Gives a function that finds whom each line is about: by external id, and then by address. Lines that are about the
 * same person become problems. `named` collects everybody whom a line names, sound or not.
 */
export function peopleMatcher(
  tx: Transaction,
  findings: Findings<UserField>,
  named: Set<number>,
): (groups: Group<UserField>[]) => Promise<Match[]> {
  /** The line that has each address or id. The old address of someone who moves is theirs until the import ends. */
  const claims = new Map<string, number>()

  function clash({ entry, email, externalId, known }: Match): boolean {
    const stored = known && emailKey(known.person.email)
    const keys = {
      'e-mail address': email && (stored === emailKey(email) ? stored : mailboxOf(email)),
      'external id': externalId && (externalMailbox({ externalId }) ?? ` ${externalId}`),
      person: stored,
    }
    const [what, key] = Object.entries(keys).find(([, one]) => one && claims.has(one)) ?? []
    const earlier = claims.get(key || '')
    if (earlier === undefined) for (const one of Object.values(keys)) if (one) claims.set(one, entry.line)
    if (earlier === undefined) return false
    const cause = `The same ${what} is on line ${earlier} and line ${entry.line}. Keep one of them.`
    findings.problem(entry, what === 'external id' ? 'external_id' : 'email', cause)
    return true
  }

  function isSomeoneElse({ entry, externalId, known }: Match): boolean {
    const stored = known?.person.externalId
    if (!stored || !externalId || stored === externalId) return false
    findings.problem(
      entry,
      'external_id',
      `This address is ${known.person.name}'s, whose external id is ${quoted(stored)}. If it is the same person, change their id on their page first.`,
    )
    return true
  }

  return async (groups) => {
    // With addresses alone, the lines about one person come together.
    if (!findings.has('external_id') && !findings.has('sign_in_name')) claims.clear()
    const lines = groups.map((group) =>
      group.map((entry) => ({
        entry,
        email: String(entry.email || entry.sign_in_name || ''),
        externalId:
          String(entry.external_id ?? '')
            .normalize('NFC')
            .trim() || null,
      })),
    )
    const find = await knownAmong(
      tx,
      lines.flat().filter(({ email, externalId }) => isStorable(`${email} ${externalId}`)),
    )
    return lines.flatMap((group) => {
      const matches = group.map((line) => ({ ...line, known: find(line) }))
      for (const { known } of matches) if (known) named.add(known.person.id)
      const sound = matches.filter((match) => !match.entry.faulty && !isSomeoneElse(match) && !clash(match))
      // There is no telling which of two lines is right, so neither may be stored.
      return sound.length === matches.length || findings.blocked ? sound : []
    })
  }
}

/** Without its ids, the file would make a second person of anyone whose address has changed. */
export async function warnOfUnreadIds(tx: Transaction, findings: Findings<UserField>): Promise<void> {
  const { offers, columns } = findings.report
  const offer = offers.find(({ option }) => option === 'column.external_id')
  const column = columns.find(({ position }) => offer?.value === `#${position}`)
  if (
    !column ||
    (await userIdsWhere(tx, tx.dialect.isIn('external_id', column.examples.filter(isStorable)))).length === 0
  )
    return
  findings.warn(
    'ids',
    () =>
      `The column ${quoted(column.heading)} has external ids that are stored here, but is left out. Unless it is read, someone whose address has changed becomes a second person.`,
  )
}

type Keys = Pick<Match, 'email' | 'externalId'>

async function knownAmong(tx: Transaction, lines: Keys[]): Promise<(line: Keys) => Known | undefined> {
  const people = await peopleWhere(
    tx,
    anyOf([
      hasMailboxOf(
        tx,
        lines.map(({ email }) => email),
      ),
      tx.dialect.isIn(
        'external_id',
        lines.flatMap(({ externalId }) => externalId ?? []),
      ),
    ]),
  )
  if (people.length === 0) return () => undefined
  const ids = people.map(({ id }) => id)
  const signedIn = new Set(
    await userIdsWhere(tx, allOf([tx.dialect.isIn('id', ids), sql`last_sign_in_at is not null`])),
  )
  const known = new Map(
    paired(people, await loadLapsed(tx, ids)).map(([person, lapsed]) => [
      person,
      { person, hasSignedIn: signedIn.has(person.id), lapsed },
    ]),
  )
  const withId = new Map(people.map((person) => [person.externalId, person]))
  const withAddress = byAddress(people)
  return ({ email, externalId }) => {
    const person = (externalId && withId.get(externalId)) || withAddress(email)
    return person && known.get(person)
  }
}
