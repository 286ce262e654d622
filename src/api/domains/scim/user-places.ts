import { type RawBuilder, sql } from 'kysely'
import type { Condition } from '../../db/dialect.ts'
import type { Core } from '../../ledger/core.ts'
import { isNotDeactivated, membershipRows } from '../../ledger/evaluator/in-sql.ts'
import type { AuditAction } from '../../ledger/events/actions.ts'
import { rowId } from '../../values/id.ts'
import { nameOf } from './attributes.ts'
import type { Place, Places } from './filter-sql.ts'
import { GROUP_PREFIX, groupIdIn } from './ids.ts'

type Sql = RawBuilder<unknown>

/** Everybody is the directory's to see, but for those whom it has deleted and those who were erased. */
export const LISTED: Condition = sql`(users.erased_at is null and coalesce(users.directory, '') <> 'deleted')`

const MODIFYING: AuditAction[] = [
  'user.updated',
  'user.deactivated',
  'user.reactivated',
  'invitation.withdrawn',
  'directory.user_changed',
]

/** The action is wrapped, so that the events are found by their subject. */
export const LAST_MODIFIED = sql<number>`coalesce((select max(at) from audit_events
  where subject_id = users.id and coalesce(action, '') in (${sql.join(MODIFYING.map((action) => sql.lit(action)))})), users.created_at)`

const column = (value: Sql): Place => ({ from: sql`users`, owner: sql`users.id`, value })
const lowered = (value: Sql): Partial<Place> => ({ value: sql`lower(${value})`, loweredHere: true })

/** What `entryOf` makes up for someone whom the directory has not written to. */
const UNMANAGED: Record<string, Partial<Place>> = {
  userName: { value: sql`users.email_key` },
  displayName: lowered(sql`users.name`),
  name: {},
  'name.formatted': lowered(sql`users.name`),
  title: lowered(sql`users.title`),
  emails: {},
  'emails.value': { value: sql`users.email_key` },
  'emails.type': { value: sql`'work'` },
  'emails.primary': { value: sql`'true'` },
}

export function userPlaces(core: Core): Places {
  const membership: Place = {
    from: sql`(${membershipRows(core)}) as member`,
    only: sql`member.team_id in (select id from directory_groups)`,
    owner: sql`member.user_id`,
    item: sql`member.team_id`,
  }
  const own: Record<string, Place> = {
    id: { ...column(sql`cast(users.id as text)`), id: { column: sql`users.id`, read: rowId } },
    externalId: column(sql`users.external_id`),
    active: column(sql`(case when ${isNotDeactivated(core)} then 'true' else 'false' end)`),
    'meta.created': column(sql`users.created_at`),
    'meta.lastModified': column(LAST_MODIFIED),
    groups: membership,
    'groups.value': {
      ...membership,
      value: sql`(${sql.lit(GROUP_PREFIX)} || member.team_id)`,
      id: { column: sql`member.team_id`, read: groupIdIn },
    },
  }
  return (path) => {
    const name = nameOf(path)
    if (own[name]) return [own[name]]
    if (path[0]?.mutability === 'readOnly') return undefined
    const stored: Place = {
      from: sql`directory_values as stored`,
      only: sql`stored.path = ${name}`,
      owner: sql`stored.user_id`,
      item: sql`stored.item`,
      value: path.at(-1)?.type === 'complex' ? undefined : sql`stored.value`,
    }
    const madeUp = UNMANAGED[name]
    return madeUp
      ? [stored, { from: sql`users`, only: sql`users.directory is null`, owner: sql`users.id`, ...madeUp }]
      : [stored]
  }
}
