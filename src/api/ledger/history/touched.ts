import { sql } from 'kysely'
import { scansOf } from '../../db/scans.ts'
import type { Row } from '../../db/tables.ts'
import { isAmong, type UserSet } from '../../db/user-sets.ts'
import { giveWay } from '../../values/turns.ts'
import type { Core } from '../core.ts'
import { grantees, members, userIdsWhere } from '../evaluator/in-sql.ts'
import type { AuditAction } from '../events/actions.ts'

// Every change to someone's access, names or sign-ins is logged with the change itself (rule 6), and under the one
// lock, so that events appear in the order of their ids. The log therefore says whom the latest changes touched.

const EVENTS_AT_ONCE = 1000

const FOR_EVERYBODY: string[] = [
  'two_step.required',
  'two_step.optional',
  'policy.changed',
  'backup.restored',
] satisfies AuditAction[]

/** Their subject is the person who is viewed, but it is the actor whose access they change. */
const FOR_THE_ACTOR: string[] = ['view_as.started', 'view_as.ended'] satisfies AuditAction[]

/** The subjects of the actions that can give or take a permission from someone who stays signed in. */
const ALTERS_ACCESS = /^(roles?|team|member|resource|policy|backup|two_step|second_factor|view_as)\./

type Position = Pick<Row<'audit_events'>, 'id' | 'at'>
type Event = Pick<Row<'audit_events'>, 'action' | 'actor_id' | 'subject_id' | 'team_id'> & {
  role: string | null
}

/** Hears of users whose access or sign-ins may have changed, and at most how often their access has. Null is everybody. */
type OnTouched = (userIds: number[] | null, alterations: number) => void | Promise<void>

/** Gives a function that reads the log to its end, from where its last call stopped. One call may run at a time. */
export function logFollower(): (core: Core, onTouched: OnTouched) => Promise<void> {
  let position: Position | undefined

  return async (core, onTouched) => {
    for (;;) {
      const [last, ...events] = position ? await eventsFrom(core, position.id) : []
      // At the first call, and when the log has been wound back, as by a failover.
      const isLost = !last || last.id !== position?.id || last.at !== position.at
      const alterations = events.filter(({ action }) => ALTERS_ACCESS.test(action)).length
      if (isLost || events.some(({ action }) => FOR_EVERYBODY.includes(action))) {
        position = await core.db
          .selectFrom('audit_events')
          .select(['id', 'at'])
          .orderBy('id', 'desc')
          .limit(1)
          .executeTakeFirst()
        return onTouched(null, isLost ? Infinity : alterations)
      }
      await onTouched(await touchedBy(core, events), alterations)
      position = events.at(-1) ?? last
      if (events.length < EVENTS_AT_ONCE) return
      await giveWay()
    }
  }
}

function eventsFrom({ db }: Core, id: number): Promise<(Position & Event)[]> {
  return db
    .selectFrom('audit_events')
    .select(['id', 'at', 'action', 'actor_id', 'subject_id', 'team_id'])
    .select(sql<string | null>`case when action like 'role.%' then detail end`.as('role'))
    .where('id', '>=', id)
    .orderBy('id')
    .limit(sql.lit(EVENTS_AT_ONCE + 1))
    .execute()
}

/** Those who have left a team or lost a role since have events of their own, so the present members are the rest. */
async function touchedBy(core: Core, events: Event[]): Promise<number[]> {
  const named = events.flatMap(
    (event) => event[FOR_THE_ACTOR.includes(event.action) ? 'actor_id' : 'subject_id'] ?? [],
  )
  const teamIds = events.flatMap(({ subject_id, team_id }) => (subject_id === null && team_id) || [])
  const roleIds = events.flatMap(({ role }): string[] => (role ? [JSON.parse(role).roleId] : []))
  const idsIn = (set: UserSet): Promise<number[]> =>
    userIdsWhere({ ...core, db: scansOf(core) }, isAmong(set))
  return [
    ...named,
    ...(teamIds.length > 0 ? await idsIn(members(core, teamIds)) : []),
    ...(roleIds.length > 0 ? await idsIn(grantees(core, roleIds)) : []),
  ]
}
