import { type Grant, grantsNotIn, loadGrants } from '../../../ledger/grants.ts'
import type { Person } from '../../../ledger/people.ts'
import { assertMayGrant, assertMayRevoke, regrant, removedRoleIds } from '../../../ledger/regrant.ts'
import { assertWithinReach } from '../../../ledger/rules.ts'
import type { Transaction } from '../../../ledger/transaction.ts'
import { badInput, quoted } from '../../../values/refusal.ts'
import { emailAddress, emailKey, optionalText, requiredText } from '../../../values/text.ts'
import { requestedGrants } from '../../access/index.ts'
import type { Profile } from '../../users/index.ts'
import { oneOf } from '../formats/choices.ts'
import { orderOf, readDate } from '../formats/dates.ts'
import type { LocalClock } from '../formats/local-clock.ts'
import type { RoleNames } from '../formats/role-names.ts'
import type { UserField } from '../layouts.ts'
import type { Entry, Findings } from './findings.ts'
import type { Group } from './stage.ts'

export type Account = Profile & Pick<Person, 'status' | 'grants'>
type StoredAccount = Account & { id: number; lapsed: Grant[] }

/** One user as they are, if they exist, and as the file wants them. */
export interface UserPlan {
  entry: Entry<UserField>
  before: StoredAccount | undefined
  after: Account
}

interface Planning {
  tx: Transaction
  findings: Findings<UserField>
  names: RoleNames
  clock: LocalClock
}

const readStatus = oneOf({
  ACTIVE: ['active', 'enabled'],
  INVITED: ['invited'],
  DEACTIVATED: ['deactivated', 'inactive', 'disabled'],
})

/** A plan for each user whose line is sound and within the rules. The others become problems. */
export async function planUsers(planning: Planning, groups: Group<UserField>[]): Promise<UserPlan[]> {
  const { tx, findings } = planning
  const keyOf = (entry: Entry<UserField>): string => emailKey(String(entry.email ?? ''))
  const stored = await loadAccounts(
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
    const before = stored.get(keyOf(entry))
    const after = readAccount(planning, entry, before)
    return after && obeysRules(planning, { entry, before, after }) ? [{ entry, before, after }] : []
  })
}

async function loadAccounts(tx: Transaction, keys: string[]): Promise<Map<string, StoredAccount>> {
  const rows = await tx.db
    .selectFrom('users')
    .select(['id', 'email', 'email_key', 'name', 'title', 'status'])
    .where(tx.dialect.isIn('email_key', keys))
    .execute()
  const everGranted = await loadGrants(
    tx,
    rows.map((row) => row.id),
    0,
  )
  return new Map(
    rows.map(({ email_key, ...user }) => {
      const all = everGranted.get(user.id) ?? []
      const grants = all.filter(({ expiresAt }) => expiresAt === null || expiresAt > tx.at)
      return [email_key, { ...user, grants, lapsed: grantsNotIn(all, grants) }]
    }),
  )
}

function readAccount(planning: Planning, entry: Entry<UserField>, before?: StoredAccount): Account | null {
  const { findings } = planning
  const email = findings.read(entry, 'email', emailAddress)
  const name = findings.read(entry, findings.has('name') ? 'name' : 'first_name', () =>
    requiredText(nameOf(findings, entry), 'name'),
  )
  const title =
    entry.title === undefined
      ? (before?.title ?? null)
      : findings.read(entry, 'title', (text) => optionalText(text, 'title'))
  const status = findings.read(entry, 'status', (text) =>
    text ? readStatus(text) : (before?.status ?? 'ACTIVE'),
  )
  const grants =
    entry.roles === undefined
      ? (before?.grants ?? [])
      : findings.read(entry, 'roles', (text) => readGrants(planning, text, entry.line, before))
  if (!email || !name || title === undefined || !status || !grants) return null
  return { email: before?.email ?? email, name, title, status, grants }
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

function readGrants(
  { tx, names, clock }: Planning,
  text: string,
  line: number,
  before?: StoredAccount,
): Grant[] {
  const held = before?.grants ?? []
  const stated = names.read(text).map(({ role, until }) => {
    if (until === null)
      return held.find(({ roleId }) => roleId === role.id) ?? { roleId: role.id, expiresAt: null }
    if (orderOf(until))
      throw badInput('roles', `Write the end date ${quoted(until)} with its year first, like 2027-01-31.`)
    return { roleId: role.id, expiresAt: clock(readDate(until, 'day-first'), line) }
  })
  // An export may name a grant that has run out since, and cannot name one of a role that the policy has dropped.
  const wanted = requestedGrants(tx, grantsNotIn(stated, before?.lapsed ?? []))
  const dormant = held.filter(({ roleId }) => !tx.roles.has(roleId))
  return regrant(tx, before ?? NOBODY, [...wanted, ...dormant]).after
}

const NOBODY: Person = { id: 0, name: '', status: 'ACTIVE', grants: [] }

export function editsProfile({ before, after }: UserPlan): boolean {
  return before !== undefined && (before.name !== after.name || before.title !== after.title)
}

/** Rule 4, asked ahead of the functions that store, so that every line's refusal is listed and a dry run has them too. */
function obeysRules({ tx, findings }: Planning, plan: UserPlan): boolean {
  const { entry, before, after } = plan
  const known = findings.report.problemCount
  if (before && editsProfile(plan)) {
    findings.attempt(entry, before.name === after.name ? 'title' : 'name', () =>
      assertWithinReach(tx, before, 'edit'),
    )
  }
  if (before && before.status !== after.status) {
    findings.attempt(entry, 'status', () => assertWithinReach(tx, before, 'change the status of'))
  }
  findings.attempt(entry, 'roles', () => {
    const user = before ?? NOBODY
    for (const grant of grantsNotIn(after.grants, user.grants)) assertMayGrant(tx, grant)
    for (const roleId of removedRoleIds({ user, after: after.grants })) assertMayRevoke(tx, roleId)
  })
  return findings.report.problemCount === known
}
