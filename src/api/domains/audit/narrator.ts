import { type Caller, holds, maySeeUser } from '../../ledger/caller.ts'
import type { Core } from '../../ledger/core.ts'
import { type AuditAction, isAction } from '../../ledger/events/actions.ts'
import { justBefore, loadRoleHistory } from '../../ledger/history/role-history.ts'
import { loadStandings, type PastStanding } from '../../ledger/history/standings.ts'
import type { TeamNames } from '../../ledger/history/team-names.ts'
import { loadTeamNames } from '../../ledger/history/team-names.ts'
import { ERASED_NAME } from '../../ledger/profile.ts'
import type { ResourceKey } from '../../ledger/resource-key.ts'
import { resourceIn } from '../../ledger/resource-key.ts'
import type { RegisteredResource } from '../../ledger/resources.ts'
import { loadResources, typeTitle } from '../../ledger/resources.ts'
import { loadCompany } from '../company/index.ts'
import type { EventView } from './event-view.ts'
import { inQuotes, type Phrase, say } from './phrases.ts'
import { membersNamedIn } from './policy-sentence.ts'
import { SENTENCES } from './sentences.ts'
import { type EventRow, visibleTokenName, visibleValues } from './visibility.ts'

type Named = Pick<PastStanding, 'name' | 'email'>

/** An event in words. */
export interface Narration {
  /** One sentence. `textOf` makes plain text of it. */
  phrases: Phrase[]
  /** Who or what did it: a name, "The command line", "Someone". */
  by: string
  /** As they were called then. Null where there is nobody, or they are hidden. */
  actor: Named | null
  subject: Named | null
  /** For wording the event's batch. */
  view: Pick<EventView, 'team' | 'resource' | 'time'> & { who: Phrase }
}

/** Null where the caller may not know them. */
interface Names {
  standings: Map<number, PastStanding[]>
  teams: TeamNames | null
  resources: Map<ResourceKey, RegisteredResource> | null
}

export type Narrator = (events: readonly EventRow[]) => Promise<Narration[]>

const SOURCES = {
  'set-up': 'The set-up',
  server: 'Roledesk',
  visitor: 'Someone',
  token: 'Someone',
  directory: 'The directory',
  'groups claim': 'Single sign-on',
}

const clocks = new Map<string, Intl.DateTimeFormat>()

/** Kept, because making one is slow. */
function clockIn(timeZone: string): Intl.DateTimeFormat {
  const clock =
    clocks.get(timeZone) ??
    new Intl.DateTimeFormat('en-GB', {
      timeZone,
      timeZoneName: 'short',
      year: 'numeric',
      month: 'short',
      day: 'numeric',
      hour: '2-digit',
      minute: '2-digit',
    })
  clocks.set(timeZone, clock)
  return clock
}

/** A narrator that tells this caller only what they may know. */
export async function createNarrator(core: Core, caller: Caller): Promise<Narrator> {
  const [history, { timeZone }] = await Promise.all([loadRoleHistory(core), loadCompany(core)])
  const clock = clockIn(timeZone)

  function narrate(event: EventRow, { standings, teams, resources }: Names): Narration {
    const named = (id: number | null): Named | null =>
      justBefore(standings.get(id ?? 0) ?? [], event.id) ?? null
    function person(id: number | null): Phrase | null {
      const { name, email } = named(id) ?? {}
      if (id === null || name === undefined) return null
      return name === ERASED_NAME
        ? { text: 'an erased person', userId: id }
        : { text: name, userId: id, email }
    }
    const [actor, subject] = [named(event.actor_id), named(event.subject_id)]
    const by =
      actor?.name ??
      (event.actor_id === null ? (event.source ? SOURCES[event.source] : 'The command line') : 'Someone')
    const who = { ...person(event.actor_id), text: by }
    const { team_id: teamId } = event
    const view: Narration['view'] = {
      who,
      time: (instant) => clock.format(instant),
      team: teams && teamId ? say`the team ${{ text: teams.before(teamId, event.id), teamId }}` : 'a team',
      resource(key): string {
        const noun = typeTitle(core.policy, resourceIn(key).type).toLowerCase()
        return resources
          ? `the ${noun} ${inQuotes(resources.get(key)?.title ?? resourceIn(key).id)}`
          : `one ${noun}`
      },
    }
    // A newer server on the same database may have written it.
    if (!isAction(event.action))
      return { phrases: say`${who} did something: ${event.action}.`, by, actor, subject, view }

    const own = event.actor_id !== null && event.actor_id === event.subject_id
    const them = person(event.subject_id) ?? 'a user'
    const act = wording(event.action, {
      subject: own ? 'themselves' : them,
      whose: own ? 'their' : say`${them}'s`,
      own,
      byItself: event.source === 'server',
      ...visibleValues(caller, event),
      detail: JSON.parse(event.detail ?? '{}'),
      seesNames: maySeeUser(caller, event.subject_id),
      seesOrders: holds(caller, 'view_orders'),
      person,
      ...view,
      newTeamName: teams && teamId ? teams.before(teamId, event.id + 1) : null,
      role: (id) => history.roleTitle(id, event.id),
      permission: (name) => history.permissionTitle(name, event.id),
    })
    const tokenName = visibleTokenName(caller, event)
    const token =
      tokenName === null ? ', through an API token,' : `, through the API token ${inQuotes(tokenName)},`
    return { phrases: say`${who}${event.source === 'token' ? token : ''} ${act}.`, by, actor, subject, view }
  }

  return async (events) => {
    const ids = new Set(
      events.flatMap((event) => [event.actor_id, event.subject_id, ...membersNamedIn(event)]),
    )
    const nameable = [...ids].filter((id) => id !== null).filter((id) => maySeeUser(caller, id))
    const seesAll = holds(caller, 'view_users')
    const names = {
      standings: await loadStandings(core, nameable),
      teams: seesAll
        ? await loadTeamNames(
            core,
            events.map((event) => event.team_id),
          )
        : null,
      resources: seesAll ? await loadResources(core, events.flatMap(resourcesNamedIn)) : null,
    }
    return events.map((event) => narrate(event, names))
  }
}

function wording<Action extends AuditAction>(action: Action, view: EventView<Action>): Phrase[] {
  return SENTENCES[action](view)
}

/** A detail has a resource's key as `on`, wherever that stands, or in `first`. */
function resourcesNamedIn({ detail }: EventRow): ResourceKey[] {
  const keys: ResourceKey[] = []
  JSON.parse(detail ?? '{}', (name, value) => {
    if (name === 'on' || name === 'first')
      keys.push(...[value].flat().filter((key) => typeof key === 'string'))
    return value
  })
  return keys
}
