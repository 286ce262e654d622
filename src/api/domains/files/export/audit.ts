import type { AuditFilter } from '../../../generated.ts'
import { logEndDates } from '../../../ledger/transaction.ts'
import { auditCondition, createNarrator, loadEvents, textOf, visibleValues } from '../../audit/index.ts'
import { writeInstant } from '../formats/dates.ts'
import { matchingIds } from './matching-ids.ts'
import { type Exporting, filterSetting, type Sheet, type SheetRow } from './sheet.ts'

const COLUMNS = ['id', 'at', 'action', 'actor', 'subject', 'description', 'reason', 'before', 'after']
const HIDDEN = '(hidden)'

/** In the order in which the events were written. */
export async function auditSheet(core: Exporting, filter: AuditFilter): Promise<Sheet> {
  const { caller } = core
  const matching = await auditCondition(filterSetting(core), filter)
  await logEndDates(core)
  const narrate = await createNarrator(core, caller)

  async function* pages(): AsyncGenerator<SheetRow[]> {
    for await (const ids of matchingIds(core, 'audit_events', matching)) {
      const events = (await loadEvents(core, ids)).filter((event) => event !== null)
      const narrations = await narrate(events)
      yield events.map((event, index) => {
        const { before, after } = visibleValues(caller, event)
        const { actor, subject, phrases = [] } = narrations[index] ?? {}
        return {
          id: event.id,
          at: writeInstant(event.at),
          action: event.action,
          // An empty actor means the command line, so nothing else may look like that.
          actor: event.actor_id === null ? event.source && `(${event.source})` : (actor?.email ?? HIDDEN),
          subject: event.subject_id === null ? null : (subject?.email ?? HIDDEN),
          description: textOf(phrases),
          reason: event.reason,
          before: before.join('|'),
          after: after.join('|'),
        }
      })
    }
  }
  return { columns: COLUMNS, pages: pages() }
}
