import { allPermissions } from '../../../policy/index.ts'
import type { Change } from '../../access/change.ts'
import { differingRoles } from '../../access/grants.ts'
import { type Holdings, holdingsOf } from '../../access/holdings.ts'
import { writeInstant } from '../forms/dates.ts'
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

/** Gives a function that adds a changed user to the report, with what they gain and lose. */
export function userSummary(change: Change, findings: Findings<UserField>): (plan: UserPlan) => void {
  const tallies = [...allPermissions(change.policy)].map(([permission, { title }]) => ({
    permission,
    title,
    gained: 0,
    lost: 0,
  }))
  const everybodys = holdingsOf([], change.roles)

  // What everybody has is left out: it would be on every new user's line.
  const held = (account?: Account): Holdings =>
    account && account.status !== 'DEACTIVATED' ? holdingsOf(account.grants, change.roles) : everybodys

  function shown(account?: Account): Record<string, string> {
    const roles = account?.grants.flatMap(({ roleId, expiresAt }) => {
      const title = change.roles.get(roleId)?.title
      return title ? [expiresAt === null ? title : `${title} until ${writeInstant(expiresAt)}`] : []
    })
    return {
      name: account?.name ?? '',
      title: account?.title ?? '',
      status: account?.status.toLowerCase() ?? 'active',
      roles: roles?.join(', ') ?? '',
    }
  }

  return ({ entry, before, after }) => {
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
      }
    })
  }
}
