import { sql } from 'kysely'
import { groupBy } from '../../../values/lists.ts'
import type { Store } from '../../store.ts'
import { eventsWhere, insertFacts, type Logged, openSince, type Period } from './log.ts'

interface User {
  id: number
  name: string
  email: string
  status: string
  created_at: number
}

interface Grant {
  roleId: string
  expiresAt: number | null
}

type GrantFact = Period & { user_id: number; role_id: string; expires_at: number | null }
type StandingFact = Period & { user_id: number } & Pick<User, 'name' | 'email' | 'status'>

const USERS_AT_ONCE = 500
const GRANT_ACTIONS = ['roles.changed', 'roles.undone']
const STANDING_ACTIONS = [
  'user.created',
  'user.invited',
  'user.updated',
  'user.deactivated',
  'user.reactivated',
  'invitation.accepted',
  'invitation.withdrawn',
]

/** Everybody's grants and standings. The present is what the tables say; the log gives what led to it. */
export async function rebuildPeople(store: Store): Promise<void> {
  const { db } = store
  for (let after = 0; ; ) {
    const { rows: users } = await sql<User>`select id, name, email, status, created_at from users
      where id > ${after} order by id limit ${sql.lit(USERS_AT_ONCE)}`.execute(db)
    const last = users.at(-1)?.id
    if (last === undefined) return

    const held = await sql<
      Grant & { user_id: number }
    >`select user_id, role_id as "roleId", expires_at as "expiresAt"
      from grants where user_id > ${after} and user_id <= ${last} order by user_id, role_id`.execute(db)
    const grants = groupBy(held.rows, (row) => row.user_id)
    // The action is wrapped, so that the events are found by their subject.
    const logged = await eventsWhere(
      store,
      sql`subject_id > ${after} and subject_id <= ${last}
        and coalesce(action, '') in (${sql.join([...GRANT_ACTIONS, ...STANDING_ACTIONS])})`,
    )
    const events = groupBy(logged, (event) => event.subject_id)
    const eventsOf = (user: User, actions: string[]): Logged[] =>
      events.get(user.id)?.filter(({ action }) => actions.includes(action)) ?? []

    await insertFacts(
      store,
      'grant_facts',
      users.flatMap((user) => grantsOf(user, eventsOf(user, GRANT_ACTIONS), grants.get(user.id) ?? [])),
    )
    await insertFacts(
      store,
      'standing_facts',
      users.flatMap((user) => standingsOf(user, eventsOf(user, STANDING_ACTIONS))),
    )
    after = last
  }
}

/** Each event has all of the user's unexpired grants, before it and after it. */
function grantsOf(user: User, events: Logged[], present: Grant[]): GrantFact[] {
  const facts: GrantFact[] = []
  let open: GrantFact[] = []

  function become(
    grants: Grant[],
    since: number,
    eventId: number | null,
    end: (fact: GrantFact) => number,
  ): void {
    const states = (fact: GrantFact, grant: Grant): boolean =>
      fact.role_id === grant.roleId && fact.expires_at === grant.expiresAt
    for (const fact of open.filter((one) => !grants.some((grant) => states(one, grant)))) {
      fact.closed_at = end(fact)
      fact.closed_by = eventId
    }
    open = open.filter((fact) => fact.closed_at === null)
    for (const grant of grants.filter((one) => !open.some((fact) => states(fact, one)))) {
      const fact = {
        user_id: user.id,
        role_id: grant.roleId,
        expires_at: grant.expiresAt,
        ...openSince(since, eventId),
      }
      facts.push(fact)
      open.push(fact)
    }
  }

  let lastKnown = user.created_at
  for (const { id, at, detail } of events) {
    const { before = [], after = [] }: Record<string, Grant[]> = JSON.parse(detail ?? '{}')
    // What differs between two events has expired, unless somebody wrote to the database by hand.
    become(before, lastKnown, null, (fact) => Math.min(fact.expires_at ?? at, at))
    become(after, at, id, () => at)
    lastKnown = at
  }
  become(present, lastKnown, null, (fact) => Math.min(fact.expires_at ?? lastKnown, lastKnown))
  return facts
}

/** Backwards from the present, because the event that adds a user has neither their name nor their address. */
function standingsOf(user: User, events: Logged[]): StandingFact[] {
  const { id: user_id, name, email, status } = user
  let current: StandingFact = { user_id, name, email, status, ...openSince(user.created_at, null) }
  const facts = [current]
  for (const event of events.toReversed()) {
    const earlier = standingBefore(event)
    if (earlier && Object.keys(earlier).length === 0) continue
    const period = { ...openSince(user.created_at, null), closed_at: event.at, closed_by: event.id }
    const previous = { ...current, ...earlier, ...period }
    current.opened_at = event.at
    current.opened_by = event.id
    if (!earlier) break
    current = previous
    facts.push(current)
  }
  return facts.reverse()
}

/** The values that an event replaced; null if it added the user. */
function standingBefore({ action, before, detail }: Logged): Record<string, string> | null {
  const values: string[] = JSON.parse(before)
  if (action !== 'user.updated') return values[0] ? { status: values[0] } : null
  const { fields = [] }: { fields?: string[] } = JSON.parse(detail ?? '{}')
  return Object.fromEntries(
    fields.map((field, index) => [field, values[index] ?? '']).filter(([field]) => field !== 'title'),
  )
}
