import {
  type Connection,
  type ConnectionArgs,
  connection,
  type PageRequest,
} from '../../../resolvers/index.ts'
import { cursorsOf, type Sort, type SortKey } from '../../db/keyset.ts'
import { type Listing, readPage } from '../../db/listing.ts'
import type { Store } from '../../db/store.ts'
import type { AccessPeriod, PastEvaluator } from '../../ledger/evaluator/past.ts'
import { allPeriods } from './past-access.ts'

/** @public The generated resolver types name it. */
export type ListedPeriod = AccessPeriod & { nameKey: string }
export type PeriodPage = Connection<ListedPeriod>

type PeriodKey = readonly [nameKey: string, userId: number, start: number, grantId: number]

const BY_NAME: Sort<'name_key'> = {
  column: 'name_key',
  type: 'string',
  descending: false,
  index: 'users_by_name',
}

export function listPeriods(store: Store, past: PastEvaluator, args: ConnectionArgs): PeriodPage {
  return connection<ListedPeriod, PeriodKey>(args, {
    sort: 'periods',
    keyOf: ({ nameKey, userId, start, grantId }) => [nameKey, userId, start, grantId],
    isKey: (values) =>
      values.length === 4 &&
      cursorsOf(BY_NAME).isKey(values.slice(0, 2)) &&
      values.slice(2).every(Number.isSafeInteger),
    fetch: (page) => readPeriods(store, past, page),
    async count(): Promise<number> {
      let count = 0
      for await (const periods of allPeriods(store, past)) count += periods.length
      return count
    },
  })
}

/** Walks the people between the cursors, those of the cursors included, until the page is full. */
async function readPeriods(
  store: Store,
  past: PastEvaluator,
  { after, before, limit, backwards }: PageRequest<PeriodKey>,
): Promise<ListedPeriod[]> {
  const listing: Listing<'users'> = {
    table: 'users',
    columns: ['id', 'name_key'],
    sort: BY_NAME,
    filter: past.candidates,
  }
  const side = (period: AccessPeriod, [, userId, start, grantId]: PeriodKey): number | null =>
    period.userId === userId ? period.start - start || period.grantId - grantId : null
  const isBetween = (period: AccessPeriod): boolean =>
    ((after && side(period, after)) ?? 1) > 0 && ((before && side(period, before)) ?? -1) < 0

  const found: ListedPeriod[] = []
  let page: PageRequest<SortKey> = {
    after: after && [after[0], after[1] - 1],
    before: before && [before[0], before[1] + 1],
    limit: Math.max(limit + 1, 50),
    backwards,
  }
  while (found.length < limit) {
    const users = await readPage(store, listing, page)
    const periods = await past.periodsOf(users.map(({ id }) => id))
    for (const [index, user] of users.entries()) {
      const own =
        periods[index]?.filter(isBetween).map((period) => ({ ...period, nameKey: user.name_key })) ?? []
      found.push(...(backwards ? own.reverse() : own))
    }
    const last = users.at(-1)
    if (!last || users.length < page.limit) break
    page = { ...page, [backwards ? 'before' : 'after']: [last.name_key, last.id] }
  }
  return found.slice(0, limit)
}
