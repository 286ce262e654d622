import { allPermissions } from '../../../policy/index.ts'
import { maySeeUser } from '../../ledger/caller.ts'
import type { Core } from '../../ledger/core.ts'
import { isAction } from '../../ledger/events/actions.ts'
import type { Viewer } from '../../ledger/viewer.ts'
import { loadCompany } from '../company/index.ts'
import type { Detail } from './event-view.ts'
import { type Phrase, say } from './phrases.ts'
import { loadRoleTitles, spelledOut } from './role-titles.ts'
import { SENTENCES } from './sentences.ts'
import { type EventRow, visibleValues } from './visibility.ts'

/** Words each of a batch of events as one sentence. `textOf` makes plain text of it. */
export type Narrator = (events: readonly EventRow[]) => Promise<Phrase[][]>

/** A narrator that tells this viewer only what they may know; for null, the command line, everything. */
export async function createNarrator(core: Core, viewer: Viewer | null): Promise<Narrator> {
  const [roleTitle, { timeZone }] = await Promise.all([loadRoleTitles(core), loadCompany(core)])
  const permissions = allPermissions(core.policy)
  const clock = new Intl.DateTimeFormat('en-GB', {
    timeZone,
    timeZoneName: 'short',
    year: 'numeric',
    month: 'short',
    day: 'numeric',
    hour: '2-digit',
    minute: '2-digit',
  })

  function tell(event: EventRow, names: Map<number | null, Phrase>): Phrase[] {
    const actor = event.actor_id === null ? 'The command line' : (names.get(event.actor_id) ?? 'Someone')
    const subject = names.get(event.subject_id) ?? 'a user'
    const own = event.actor_id !== null && event.actor_id === event.subject_id
    // A newer server on the same database may have written it.
    if (!isAction(event.action)) return say`${actor} did something: ${event.action}.`
    const detail: Detail = JSON.parse(event.detail ?? '{}')
    const act = SENTENCES[event.action]({
      subject: own ? 'themselves' : subject,
      whose: own ? 'their' : say`${subject}'s`,
      own,
      ...visibleValues(viewer, event),
      // People name tokens and files after people.
      detail: maySeeUser(viewer, event.subject_id) ? detail : { ...detail, name: undefined, file: undefined },
      role: (id) => roleTitle(id, event.id),
      permission: (name) => permissions.get(name)?.title ?? spelledOut(name),
      time: (instant) => clock.format(instant),
    })
    return say`${actor} ${act}.`
  }

  return async (events) => {
    const ids = new Set(events.flatMap((event) => [event.actor_id, event.subject_id]))
    const nameable = [...ids].filter((id) => id !== null).filter((id) => maySeeUser(viewer, id))
    const users = await core.db
      .selectFrom('users')
      .select(['id', 'name'])
      .where(core.dialect.isIn('id', nameable))
      .execute()
    const names = new Map(users.map(({ id, name }) => [id, { text: name, userId: id }]))
    return events.map((event) => tell(event, names))
  }
}
