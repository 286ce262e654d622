import { type RawBuilder, sql } from 'kysely'
import { scansOf } from '../../db/scans.ts'
import type { Row } from '../../db/tables.ts'
import { newTeam } from '../../ledger/changes/change.ts'
import { saveChange } from '../../ledger/changes/save.ts'
import type { Core } from '../../ledger/core.ts'
import { membershipRows } from '../../ledger/evaluator/in-sql.ts'
import { findTeam, isDirectorys, loadTeam, type Team } from '../../ledger/evaluator/teams.ts'
import { recordEvent } from '../../ledger/events/record.ts'
import type { Transaction } from '../../ledger/transaction.ts'
import { rowId } from '../../values/id.ts'
import { groupBy } from '../../values/lists.ts'
import { quoted } from '../../values/refusal.ts'
import { saveMembers } from '../directory/index.ts'
import { assertRoomForTeam, MAX_TEAM_NAME_LENGTH, validTeamName } from '../teams/index.ts'
import { GROUP, nameOf } from './attributes.ts'
import { keyOf } from './entries.ts'
import { badRequest, notFound } from './errors.ts'
import type { Place, Places } from './filter-sql.ts'
import { GROUP_PREFIX, groupIdIn, groupIdOf } from './ids.ts'
import { type MemberDelta, memberDelta, memberEdits } from './members.ts'
import type { Operation } from './operations.ts'
import { patched } from './patch.ts'
import { type Body, metaOf, type Resource } from './resource.ts'
import type { Selection } from './selection.ts'
import { fieldOf, readValues, textIn, type Values } from './values.ts'

type Group = Row<'directory_groups'>

const OWN_ATTRIBUTES = GROUP.attributes.filter(({ name }) => name !== 'members')

const eventTime = (which: 'min' | 'max'): RawBuilder<number> =>
  sql`(select ${sql.raw(which)}(at) from audit_events where team_id = directory_groups.id)`

function valuesOf({ display_name, external_id }: Group): Values {
  return { ...(external_id !== null && { externalId: external_id }), displayName: display_name }
}

function columnsOf(values: Values): Omit<Group, 'id'> {
  const name = textIn(values, 'displayName')
  if (name === undefined) throw badRequest('invalidValue', 'A group needs a displayName.')
  return {
    display_name: name,
    display_key: keyOf({ name: 'displayName', type: 'string' }, name),
    external_id: textIn(values, 'externalId') ?? null,
  }
}

/** A name that is free, or is this team's already. A longer one than a team can have is cut short. */
async function teamNameFor(tx: Transaction, displayName: string, ownId: number): Promise<string> {
  const whole = displayName.normalize('NFC').trim()
  const cut = `${whole.slice(0, MAX_TEAM_NAME_LENGTH - 1).replace(/\p{Surrogate}$/u, '')}…`
  const name = validTeamName(whole.length > MAX_TEAM_NAME_LENGTH ? cut : whole)
  const namesake = await findTeam(tx, name)
  if (!namesake || namesake.id === ownId) return name
  throw badRequest(
    'uniqueness',
    isDirectorys(namesake)
      ? `There is already a group called ${quoted(namesake.name)}.`
      : `A team that was made in Roledesk is called ${quoted(namesake.name)}. Rename that team, or the group.`,
  )
}

function wholeMembership(body: Body): MemberDelta {
  return memberDelta([{ op: 'replace', steps: [], value: fieldOf(body, 'members') }])
}

async function changeMembers(tx: Transaction, team: Team, delta: MemberDelta): Promise<void> {
  await saveMembers(tx, await memberEdits(tx, team, delta), `Members of /Groups/${groupIdOf(team.id)}`)
}

async function create(tx: Transaction, body: Body): Promise<number> {
  const columns = columnsOf(readValues(OWN_ATTRIBUTES, body))
  const planned = { ...newTeam(await teamNameFor(tx, columns.display_name, 0)), managed: true }
  await assertRoomForTeam(tx)
  const team = (await saveChange(tx, { teams: [{ team: planned }] })).teams[0]?.after ?? planned
  await tx.db
    .insertInto('directory_groups')
    .values({ id: team.id, ...columns })
    .execute()
  await changeMembers(tx, team, wholeMembership(body))
  return team.id
}

async function listedGroup(tx: Transaction, id: string): Promise<[Group, Team]> {
  const group = await tx.db
    .selectFrom('directory_groups')
    .selectAll()
    .where('id', '=', groupIdIn(id))
    .executeTakeFirst()
  if (!group) throw notFound('group', id)
  return [group, await loadTeam(tx, String(group.id))]
}

async function edit(
  tx: Transaction,
  id: string,
  change: (before: Values) => Values,
  delta: MemberDelta,
): Promise<void> {
  const [group, team] = await listedGroup(tx, id)
  const columns = columnsOf(change(valuesOf(group)))
  if (columns.display_name !== group.display_name || columns.external_id !== group.external_id) {
    const name = await teamNameFor(tx, columns.display_name, team.id)
    await tx.db.updateTable('directory_groups').set(columns).where('id', '=', team.id).execute()
    await (name === team.name
      ? recordEvent(tx, { action: 'directory.group_changed', teamId: team.id })
      : saveChange(tx, { teams: [{ team, definition: { name } }] }))
  }
  await changeMembers(tx, team, delta)
}

async function read(
  core: Core,
  ids: readonly number[],
  selection: Selection,
  base: string,
): Promise<Values[]> {
  const groups = await core.db
    .selectFrom('directory_groups')
    .selectAll()
    .select([eventTime('min').as('created_at'), eventTime('max').as('modified_at')])
    .where(core.dialect.isIn('id', ids))
    .orderBy('id')
    .execute()
  const members = selection.wants('members')
    ? await loadMembers(
        core,
        groups.map(({ id }) => id),
      )
    : undefined
  return groups.map((group) => ({
    id: groupIdOf(group.id),
    ...valuesOf(group),
    members: (members?.get(group.id) ?? []).map(({ id, name }) => ({
      value: String(id),
      $ref: `${base}/Users/${id}`,
      display: name,
    })),
    meta: metaOf(GROUP, `${base}/Groups/${groupIdOf(group.id)}`, group.created_at, group.modified_at),
  }))
}

async function loadMembers(
  core: Core,
  teamIds: number[],
): Promise<Map<number, { id: number; name: string }[]>> {
  const { rows } = await sql<{ team_id: number; id: number; name: string }>`select team_id, id, name
    from (${membershipRows(core)}) as member join users on users.id = member.user_id
    where ${core.dialect.isIn('team_id', teamIds)} order by team_id, user_id`.execute(scansOf(core))
  return groupBy(rows, (row) => row.team_id)
}

function places(core: Core): Places {
  const column = (value: RawBuilder<unknown>): Place => ({
    from: sql`directory_groups`,
    owner: sql`directory_groups.id`,
    value,
  })
  const member: Place = {
    from: sql`(${membershipRows(core)}) as member`,
    owner: sql`member.team_id`,
    item: sql`member.user_id`,
  }
  const all: Record<string, Place> = {
    id: {
      ...column(sql`(${sql.lit(GROUP_PREFIX)} || directory_groups.id)`),
      id: { column: sql`directory_groups.id`, read: groupIdIn },
    },
    externalId: column(sql`directory_groups.external_id`),
    displayName: column(sql`directory_groups.display_key`),
    'meta.created': column(eventTime('min')),
    'meta.lastModified': column(eventTime('max')),
    members: member,
    'members.value': {
      ...member,
      value: sql`cast(member.user_id as text)`,
      id: { column: sql`member.user_id`, read: rowId },
    },
  }
  return (path) => {
    const place = all[nameOf(path)]
    return place && [place]
  }
}

const isOnMembers = ({ steps }: Operation): boolean => steps[0]?.attribute.name === 'members'

export const groups: Resource = {
  type: GROUP,
  table: 'directory_groups',
  listed: sql`true`,
  places,
  rowIdIn: groupIdIn,
  idOf: groupIdOf,
  read,
  create,
  replace: (tx, id, body) => edit(tx, id, () => readValues(OWN_ATTRIBUTES, body), wholeMembership(body)),
  patch(tx, id, operations): Promise<void> {
    const others = operations.filter((operation) => !isOnMembers(operation))
    return edit(
      tx,
      id,
      (before) => patched(OWN_ATTRIBUTES, before, others),
      memberDelta(operations.filter(isOnMembers)),
    )
  },
  async remove(tx, id): Promise<void> {
    const [, team] = await listedGroup(tx, id)
    await saveChange(tx, { teams: [{ team, deleted: true }] })
    await tx.db.deleteFrom('directory_groups').where('id', '=', team.id).execute()
  },
  async describe({ db }, id, body): Promise<string | undefined> {
    const group = await db
      .selectFrom('directory_groups')
      .select('display_name')
      .where('id', '=', id)
      .executeTakeFirst()
    const sent = fieldOf(body, 'displayName')
    return group?.display_name ?? (typeof sent === 'string' ? sent : undefined)
  },
}
