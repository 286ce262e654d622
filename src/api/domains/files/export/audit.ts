import type { AuditFilter } from '../../../generated.ts'
import { maySeeUser } from '../../../ledger/caller.ts'
import { auditCondition, createNarrator, textOf, visibleValues } from '../../audit/index.ts'
import { writeInstant } from '../formats/dates.ts'
import { matchingIds } from './matching-ids.ts'
import { type Exporting, filterSetting, type Sheet, type SheetRow } from './sheet.ts'

const COLUMNS = ['id', 'at', 'action', 'actor', 'subject', 'description', 'reason', 'before', 'after']

/** In the order in which the events were written. */
export async function auditSheet(core: Exporting, filter: AuditFilter): Promise<Sheet> {
  const { db, dialect, viewer } = core
  const matching = await auditCondition(filterSetting(core), filter)
  const narrate = await createNarrator(core, viewer)

  // An empty actor means the command line, so a hidden one must not look like that.
  const person = (id: number | null, email: string | null): string | null =>
    id === null || maySeeUser(viewer, id) ? email : '(hidden)'

  async function* pages(): AsyncGenerator<SheetRow[]> {
    for await (const ids of matchingIds(core, 'audit_events', matching)) {
      const events = await db
        .selectFrom('audit_events')
        .leftJoin('users as actors', 'actors.id', 'actor_id')
        .leftJoin('users as subjects', 'subjects.id', 'subject_id')
        .selectAll('audit_events')
        .select(['actors.email as actor', 'subjects.email as subject'])
        .where(dialect.isIn('audit_events.id', ids))
        .orderBy('audit_events.id')
        .execute()
      const sentences = await narrate(events)
      yield events.map((event, index) => {
        const { before, after } = visibleValues(viewer, event)
        return {
          id: event.id,
          at: writeInstant(event.at),
          action: event.action,
          actor: person(event.actor_id, event.actor),
          subject: person(event.subject_id, event.subject),
          description: textOf(sentences[index] ?? []),
          reason: event.reason,
          before: before.join('|'),
          after: after.join('|'),
        }
      })
    }
  }
  return { columns: COLUMNS, pages: pages() }
}
