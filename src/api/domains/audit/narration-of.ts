import DataLoader from 'dataloader'
import { type Context, perRequest } from '../../graphql/context.ts'
import { VISITOR } from '../../ledger/caller.ts'
import { createNarrator, type Narration } from './narrator.ts'
import type { EventRow } from './visibility.ts'

const narrations = perRequest(
  (context) =>
    new DataLoader<EventRow, Narration>(async (events) =>
      (await createNarrator(context, context.viewer ?? VISITOR))(events),
    ),
)

export function narrationOf(context: Context, event: EventRow): Promise<Narration> {
  return narrations(context).load(event)
}
