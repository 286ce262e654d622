import { keyset, type SortKey } from '../../db/keyset.ts'
import { writeInstant } from '../forms/dates.ts'
import { type Exporting, PAGE_SIZE, type Sheet, type SheetRow } from './sheet.ts'

const COLUMNS = ['id', 'at', 'action', 'actor', 'subject', 'reason', 'before', 'after', 'detail']

/** Oldest first. */
export function auditSheet(core: Exporting): Promise<Sheet> {
  const listed = (json: string): string => JSON.parse(json).join('|')

  async function* pages(): AsyncGenerator<SheetRow[]> {
    let after: SortKey | undefined
    for (;;) {
      const { between, order } = keyset(
        'audit_events',
        { column: 'at', type: 'number', descending: false },
        { after, before: undefined, backwards: false },
      )
      const events = await core.db
        .selectFrom('audit_events')
        .leftJoin('users as actors', 'actors.id', 'actor_id')
        .leftJoin('users as subjects', 'subjects.id', 'subject_id')
        .selectAll('audit_events')
        .select(['actors.email as actor', 'subjects.email as subject'])
        .where(between)
        .orderBy(order)
        .limit(PAGE_SIZE)
        .execute()
      const last = events.at(-1)
      if (!last) return
      yield events.map((event) => ({
        ...event,
        at: writeInstant(event.at),
        before: listed(event.before),
        after: listed(event.after),
      }))
      after = [last.at, last.id]
    }
  }
  return Promise.resolve({ columns: COLUMNS, pages: pages() })
}
