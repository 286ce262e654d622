import { type RawBuilder, sql } from 'kysely'
import { type Asked, sharedRead } from '../../db/shared-read.ts'
import type { Row } from '../../db/tables.ts'
import { emailKey, mailboxOf } from '../../values/email.ts'
import { isStorable } from '../../values/text.ts'
import { idAtAddress } from '../addresses.ts'
import type { Credential } from '../caller.ts'
import type { Core } from '../core.ts'
import { FOREVER } from './holdings.ts'
import { reachingRows } from './in-sql.ts'
import type { Status } from './one-person.ts'

// The two statements of a permission check: one for who asks, and one for whom they ask about.

/** A role that reaches a person, with where and until when, and its stored permissions if it is a custom one. */
export type HeldRole = [
  roleId: string,
  places: [resource: string, end: number | null][],
  custom: string | null,
]

type AccessRow = [status: Status, leavesAt: number | null, held: HeldRole[] | null]

/** All that a person's holdings follow from, besides the policy. */
export interface Access extends Pick<Row<'users'>, 'status' | 'leaves_at'> {
  /** The whole of it as JSON, which is the same for people who are alike. */
  text: string
  /** When the first of the grants ends, and this must be read again. */
  until: number
}

export interface StoredPerson {
  id: number
  emailKey: string
  externalId: string | null
  access: Access
}

export interface StoredCredential extends Pick<Row<'credentials'>, 'kind' | 'viewing_as_id'> {
  credential: Credential
  userId: number
  lacksTwoStep: boolean
  access: Access
}

/** Ways to name one person. The first that fits somebody counts. */
export interface PersonKey {
  id?: number
  externalId?: string
  email?: string
}

export type CredentialKey = { hash: string } | { id: number }

/** Gives each as it is at the time of asking or later, and null if there is none. */
export interface Source {
  person(core: Core, key: PersonKey): Promise<StoredPerson | null>
  credential(core: Core, key: CredentialKey): Promise<StoredCredential | null>
}

export function heldIn({ text }: Access): HeldRole[] {
  const [, , held]: AccessRow = JSON.parse(text)
  return held ?? []
}

export function accessIn(row: AccessRow): Access {
  let until = FOREVER
  for (const [, places] of row[2] ?? []) for (const [, end] of places) until = Math.min(until, end ?? FOREVER)
  return { status: row[0], leaves_at: row[1], text: JSON.stringify(row), until }
}

/** An `AccessRow` for the row of `users`. Grouped by role, so that a role on 5,000 resources is defined once. */
function accessRow({ dialect, now }: Asked): RawBuilder<unknown> {
  const { jsonArray, jsonOfEach, asJson } = dialect
  const places = jsonOfEach(jsonArray(sql`resource`, sql`expires_at`))
  const custom = sql`(select permissions from role_facts
    where role_facts.role_id = held.role_id and closed_at is null and custom = 1)`
  const held = sql`(select ${jsonOfEach(jsonArray(sql`role_id`, asJson(sql`places`), custom))} from (
    select role_id, ${places} as places from (${reachingRows(now, () => sql`true`, sql`users.id`)}) as reaching
    group by role_id) as held)`
  return jsonArray(sql`status`, sql`leaves_at`, asJson(held))
}

const readPerson = sharedRead<[id: number, emailKey: string, externalId: string | null, AccessRow]>(
  (
    asked,
  ) => sql`select ${asked.dialect.jsonArray(sql`id`, sql`email_key`, sql`external_id`, accessRow(asked))} from users
    where id = coalesce(${asked.number(0)},
      (select id from users as known where external_id = ${asked.text(1)}),
      ${idAtAddress(asked.text(2), asked.text(3))})`,
)

const COLUMNS = [
  'id',
  'kind',
  'user_id',
  'label',
  'scope',
  'viewing_as_id',
  'expires_at',
  'last_used_at',
] as const

type Values<Columns extends readonly (keyof Row<'credentials'>)[]> = {
  [Place in keyof Columns]: Row<'credentials'>[Columns[Place]]
}

const readCredential = sharedRead<[Values<typeof COLUMNS>, lacksTwoStep: 0 | 1, AccessRow]>((asked) => {
  const { jsonArray } = asked.dialect
  const lacksTwoStep = sql`case when kind = 'session' and (select requires_two_step from company) = 1 and not exists (
    select 1 from second_factors where user_id = users.id and last_step is not null) then 1 else 0 end`
  const credential = jsonArray(...COLUMNS.map((column) => sql.raw(`credentials.${column}`)))
  return sql`select ${jsonArray(credential, lacksTwoStep, accessRow(asked))}
    from credentials join users on users.id = credentials.user_id
    where credentials.id = coalesce(${asked.number(0)}, (select id from credentials where hash = ${asked.text(1)}))`
})

/** Longer than any address or external id, in any spelling. */
const LONGEST_KEY = 1000

/** Nobody has any other text, and it could fail a statement that other requests share. */
function possible(text: string | undefined): string | null {
  return text !== undefined && text.length <= LONGEST_KEY && isStorable(text) ? text : null
}

export const DATABASE: Source = {
  async person(core, key): Promise<StoredPerson | null> {
    const email = possible(key.email)
    const address = email === null ? [] : [mailboxOf(email), emailKey(email)]
    const found = await readPerson(core, [key.id ?? null, possible(key.externalId), ...address])
    return found && { id: found[0], emailKey: found[1], externalId: found[2], access: accessIn(found[3]) }
  },
  async credential(core, key): Promise<StoredCredential | null> {
    const found = await readCredential(core, 'id' in key ? [key.id] : [null, key.hash])
    if (!found) return null
    const [[id, kind, userId, label, scope, viewing_as_id, expires_at, last_used_at], lacksTwoStep, access] =
      found
    const credential = { id, label, scope, expires_at, last_used_at }
    return {
      kind,
      viewing_as_id,
      credential,
      userId,
      lacksTwoStep: lacksTwoStep === 1,
      access: accessIn(access),
    }
  },
}
