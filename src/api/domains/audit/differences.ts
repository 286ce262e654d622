import { type Grant, grantsNotIn } from '../../ledger/grants.ts'
import type { EventView } from './event-view.ts'
import { inQuotes, listed, type Phrase, say, type Words } from './phrases.ts'

const FIELDS: Record<string, string> = { email: 'e-mail address', title: 'job title', timeZone: 'time zone' }

/** "gave Kim the role Auditor until …, and took away their role Premium". */
export function changedGrants({ subject, whose, detail, role, time }: EventView<'roles.changed'>): Phrase[] {
  const { before, after } = detail
  const isIn = (grants: Grant[], { roleId }: Grant): boolean => grants.some((one) => one.roleId === roleId)
  const named = ({ roleId }: Grant): string => inQuotes(role(roleId))
  const noun = (grants: Grant[]): string => (grants.length === 1 ? 'role' : 'roles')
  const given = after.filter((grant) => !isIn(before, grant))
  const taken = before.filter((grant) => !isIn(after, grant))
  const clauses: Phrase[][] = []
  const theirs = (): Words => (clauses.length === 0 ? whose : 'their')

  if (given.length > 0) {
    const terms = given.map(
      (grant) => named(grant) + (grant.expiresAt ? ` (until ${time(grant.expiresAt)})` : ''),
    )
    clauses.push(say`gave ${subject} the ${noun(given)} ${listed(terms)}`)
  }
  if (taken.length > 0) clauses.push(say`took away ${theirs()} ${noun(taken)} ${listed(taken.map(named))}`)
  for (const grant of grantsNotIn(after, before).filter((one) => isIn(before, one))) {
    const formerEnd = before.find(({ roleId }) => roleId === grant.roleId)?.expiresAt
    const term = grant.expiresAt ? `end on ${time(grant.expiresAt)}` : 'permanent'
    const formerTerm = formerEnd ? `was to end on ${time(formerEnd)}` : 'was permanent'
    clauses.push(say`made ${theirs()} role ${named(grant)} ${term} (it ${formerTerm})`)
  }
  return listed(clauses)
}

/** "changed Kim's name from … to …", without the values where they are hidden. */
export function editedDetails({ detail, before, after }: EventView<'user.updated'>, whose: Words): Phrase[] {
  const edits = detail.fields.map((field, index) => {
    const name = FIELDS[field] ?? field
    const [from, to] = [before[index], after[index]]
    // The two are the same once the person has been erased.
    if (from === undefined || to === undefined || from === to) return name
    return `${name}${from ? ` from ${inQuotes(from)}` : ''} to ${to ? inQuotes(to) : 'none'}`
  })
  return say`changed ${whose} ${edits.length > 0 ? listed(edits) : 'details'}`
}

export function editedRole({ detail, before, after, permission }: EventView<'role.updated'>): Phrase[] {
  const { title, previousTitle, description, previousDescription, undo } = detail
  const onlyIn = (names: string[], others: string[]): string[] =>
    names.filter((name) => !others.includes(name)).map((name) => inQuotes(permission(name)))
  const [added, removed] = [onlyIn(after, before), onlyIn(before, after)]
  const edits: Words[] = []
  if (title !== previousTitle) edits.push(`renamed it ${inQuotes(title)}`)
  if (added.length > 0) edits.push(say`added ${listed(added)}`)
  if (removed.length > 0) edits.push(say`removed ${listed(removed)}`)
  if (description !== previousDescription) edits.push('changed its description')
  return say`${undo ? 'undid a change, and so ' : ''}edited the role ${inQuotes(previousTitle)}${edits.length > 0 ? ': ' : ''}${listed(edits)}`
}

/** The permissions in `after`, following `lead`; nothing if there are none. */
export function withPermissions(
  { after, permission }: Pick<EventView, 'after' | 'permission'>,
  lead: string,
): Words {
  return after.length > 0 ? say`${lead}${listed(after.map((name) => inQuotes(permission(name))))}` : ''
}

export function changedLeavingDate({
  whose,
  detail: { before, after },
  time,
}: EventView<'user.leaving_date_set'>): Phrase[] {
  const former = before === null ? '' : ` (it was ${time(before)})`
  return after === null
    ? say`removed ${whose} leaving date${former}`
    : say`set ${whose} leaving date to ${time(after)}${former}`
}
