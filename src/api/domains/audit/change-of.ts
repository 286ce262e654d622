import DataLoader from 'dataloader'
import { type Context, perRequest } from '../../graphql/context.ts'
import { type LoggedChange, loadLoggedChanges } from '../../ledger/history/logged-changes.ts'
import type { EventRow } from './visibility.ts'

const loggedChanges = perRequest(
  (context) => new DataLoader((ids: readonly number[]) => loadLoggedChanges(context, ids)),
)

/** The change that a decision made is kept with the request or the review, which its event names. */
function changesMadeBy(
  table: 'access_requests' | 'reviews',
  key: 'requestId' | 'reviewId',
): (context: Context) => DataLoader<EventRow, number | null> {
  return perRequest(
    ({ db, dialect }) =>
      new DataLoader(async (events: readonly EventRow[]) => {
        const ids = events.map(({ detail }): number => JSON.parse(detail ?? '{}')[key])
        const rows = await db
          .selectFrom(table)
          .select(['id', 'role_change_id'])
          .where(dialect.isIn('id', ids))
          .execute()
        return ids.map((id) => rows.find((row) => row.id === id)?.role_change_id ?? null)
      }),
  )
}

const DECISIONS = new Map([
  ['request.approved', changesMadeBy('access_requests', 'requestId')],
  ['review.finished', changesMadeBy('reviews', 'reviewId')],
])

/** The change that an event is part of, or that it decided on. */
export async function changeOf(context: Context, event: EventRow): Promise<LoggedChange | null> {
  const id = event.role_change_id ?? (await DECISIONS.get(event.action)?.(context).load(event)) ?? null
  return id === null ? null : loggedChanges(context).load(id)
}
