import type { Row } from '../../db/tables.ts'
import type { Core } from '../core.ts'
import { holdingsFrom } from './held-roles.ts'
import type { Holdings } from './holdings.ts'
import { type Status, standingAt } from './one-person.ts'
import { DATABASE, type PersonKey, type Source } from './stored-access.ts'

/** What a permission check needs to know of a person. */
export interface Holder {
  row: Pick<Row<'users'>, 'id' | 'status' | 'leaves_at'>
  status: Status
  holdings: Holdings
}

/** A person and what they hold. Null if there is no such person. */
export async function lookUp(core: Core, key: PersonKey, source: Source = DATABASE): Promise<Holder | null> {
  const person = await source.person(core, key)
  if (!person) return null
  const [{ id, access }, now] = [person, core.now()]
  return {
    row: { id, status: access.status, leaves_at: access.leaves_at },
    status: standingAt(access, now).status,
    holdings: holdingsFrom(core.policy, access, now),
  }
}

/** What a user holds: nothing, if they are deactivated. */
export async function loadHoldings(core: Core, id: number): Promise<Holdings> {
  return (await lookUp(core, { id }))?.holdings ?? new Map()
}
