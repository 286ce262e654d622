import DataLoader from 'dataloader'
import { reversedAmong } from '../ledger/history/logged-changes.ts'
import { type Context, perRequest } from './context.ts'

const reversals = perRequest(
  (context) =>
    new DataLoader(async (ids: readonly number[]) => {
      const reversed = await reversedAmong(context, ids)
      return ids.map((id) => reversed.has(id))
    }),
)

/** Whether a change, if there was one, stands reversed. The rows of a page share the statements. */
export function isReversed(context: Context, changeId: number | null): Promise<boolean> | false {
  return changeId !== null && reversals(context).load(changeId)
}
