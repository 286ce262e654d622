import { allPermissions } from '../../../../policy/index.ts'
import { custodiansLacking, loadCustodians } from '../../../ledger/custodians.ts'
import { differingRoles, grantsNotIn } from '../../../ledger/grants.ts'
import { givenBy, type Holdings, holdingsOf } from '../../../ledger/holdings.ts'
import { loadPeople } from '../../../ledger/people.ts'
import type { Transaction } from '../../../ledger/transaction.ts'
import { writeInstant } from '../formats/dates.ts'
import type { UserField } from '../layouts.ts'
import type { Findings } from './findings.ts'
import { type Account, editsProfile, type UserPlan } from './user-plan.ts'

export function changesUser(plan: UserPlan): boolean {
  const { before, after } = plan
  return (
    !before ||
    editsProfile(plan) ||
    before.status !== after.status ||
    differingRoles(before.grants, after.grants).size > 0
  )
}

/** Gives a function that adds changed users to the report, with what they gain and lose. */
export function userSummary(
  tx: Transaction,
  findings: Findings<UserField>,
): (plans: UserPlan[]) => Promise<void> {
  const tallies = [...allPermissions(tx.policy)].map(([permission, { title }]) => ({
    permission,
    title,
    gained: 0,
    lost: 0,
  }))
  const everybodys = holdingsOf([], tx.roles)

  // What everybody has is left out: it would be on every new user's line.
  const held = (account?: Account): Holdings =>
    account && account.status !== 'DEACTIVATED' ? holdingsOf(account.grants, tx.roles) : everybodys

  function shown(account?: Account): Record<string, string> {
    const roles = account?.grants.flatMap(({ roleId, expiresAt }) => {
      const title = tx.roles.get(roleId)?.title
      return title ? [expiresAt === null ? title : `${title} until ${writeInstant(expiresAt)}`] : []
    })
    return {
      name: account?.name ?? '',
      title: account?.title ?? '',
      status: account?.status.toLowerCase() ?? 'active',
      roles: roles?.join(', ') ?? '',
    }
  }

  function add({ entry, before, after }: UserPlan, custodians: string[] = []): void {
    const [had, has] = [held(before), held(after)]
    const gained = tallies.filter(({ permission }) => has.has(permission) && !had.has(permission))
    const lost = tallies.filter(({ permission }) => had.has(permission) && !has.has(permission))
    for (const tally of gained) tally.gained++
    for (const tally of lost) tally.lost++
    findings.report.access = tallies.filter((tally) => tally.gained + tally.lost > 0)

    const action = before ? 'update' : 'create'
    const basis = [before, after, [...gained, ...lost].map((tally) => tally.permission)]
    findings.change(action, basis, () => {
      const old = shown(before)
      return {
        line: entry.line,
        action,
        key: after.email,
        label: after.name,
        edits: Object.entries(shown(after))
          .map(([field, value]) => ({ field, before: old[field] ?? '', after: value }))
          .filter((edit) => edit.before !== edit.after && (before || edit.field !== 'name')),
        gained: gained.map(({ title }) => title),
        lost: lost.map(({ title }) => title),
        custodians,
      }
    })
  }

  return async (plans) => {
    const custodians = await outgrownCustodians(tx, plans)
    for (const plan of plans) add(plan, custodians.get(plan))
  }
}

/** The names that the role editor would warn of, were these grants made there. */
async function outgrownCustodians(tx: Transaction, plans: UserPlan[]): Promise<Map<UserPlan, string[]>> {
  const existing = plans.flatMap((plan) => (plan.before ? [{ plan, user: plan.before }] : []))
  if (existing.length === 0) return new Map()
  const all = await loadCustodians(
    tx,
    existing.map(({ user }) => user.id),
  )
  const people = await loadPeople(
    tx,
    all.flat().map(({ id }) => id),
  )
  const names = new Map(people.map(({ id, name }) => [id, name]))
  return new Map(
    existing.map(({ plan, user }, index) => {
      const granted = givenBy(grantsNotIn(plan.after.grants, user.grants), tx.roles)
      return [plan, custodiansLacking(granted, all[index]).flatMap(({ id }) => names.get(id) ?? [])]
    }),
  )
}
