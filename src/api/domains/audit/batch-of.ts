import DataLoader from 'dataloader'
import type { Context } from '../../graphql/context.ts'
import { perRequest } from '../../graphql/context.ts'
import { roleHistoryOf } from '../../graphql/roles-of.ts'
import { type Grant, grantsNotIn, rolesNotIn } from '../../ledger/grants.ts'
import { unplaced } from '../../ledger/resource-key.ts'
import { BATCH_SENTENCES, isBatchAction } from './batch-sentences.ts'
import { type BatchPart, loadBatches } from './batches.ts'
import { placedRole } from './differences.ts'
import { narrationOf } from './narration-of.ts'
import { figure, type Phrase, say, textOf } from './phrases.ts'
import { undoing } from './team-sentences.ts'
import type { EventRow } from './visibility.ts'

const batchLoader = perRequest(
  (context) => new DataLoader((events: readonly EventRow[]) => loadBatches(context, events)),
)

/** The end date of each role or membership that these events gave, and whether they moved that of a role that was kept. */
function datesIn(action: string, { detail }: BatchPart): { ends: (number | null)[]; redated: boolean } {
  const { before = [], after = [] } = JSON.parse(detail ?? '{}')
  if (action === 'member.added') return { ends: [after.expiresAt ?? null], redated: false }
  const given = rolesNotIn<Grant>(after, before)
  return {
    ends: given.map(({ expiresAt }) => expiresAt ?? null),
    redated: grantsNotIn(after, before).length > given.length,
  }
}

function lasting(ends: (number | null)[], time: (instant: number) => string): string {
  const [end, ...others] = new Set(ends)
  if (others.length > 0) return ends.includes(null) ? ' (some with an end date)' : ' (until various dates)'
  return end ? ` (until ${time(end)})` : ''
}

/** The batch that an event is part of, in words. Null if it is alone. */
export async function batchOf(
  context: Context,
  event: EventRow,
): Promise<{ size: number; sentence: string; phrases: Phrase[] } | null> {
  const parts = await batchLoader(context).load(event)
  const size = parts.reduce((sum, part) => sum + part.size, 0)
  if (size < 2 || !isBatchAction(event.action)) return null
  const [{ view }, history] = await Promise.all([narrationOf(context, event), roleHistoryOf(context)])
  const onlyIn = (side: 'before' | 'after', other: 'before' | 'after'): string[][] =>
    parts.map((part) => {
      const [ids, others]: string[][] = [JSON.parse(part[side]), JSON.parse(part[other])]
      return ids?.filter((id) => !others?.includes(id)) ?? []
    })
  const [given, taken] = [onlyIn('after', 'before'), onlyIn('before', 'after')]
  const role = (id: string): string => history.roleTitle(id, event.id)
  const titles = (lists: string[][]): string[] =>
    [...new Set(lists.flat())]
      .map(unplaced)
      .map(([roleId, on]) => placedRole({ ...view, role }, { roleId, on }))
  const alike = [given, taken].every((lists) => new Set(lists.map(String)).size === 1)
  const dates = parts.map((part) => datesIn(event.action, part))
  const act = BATCH_SENTENCES[event.action]({
    size,
    people: `${figure(size)} people`,
    given: titles(given),
    taken: titles(taken),
    alike,
    redated: dates.some(({ redated }) => redated),
    until: lasting(
      dates.flatMap(({ ends }) => ends),
      view.time,
    ),
    team: view.team,
    undid: undoing(JSON.parse(event.detail ?? '{}')),
  })
  const phrases = say`${view.who} ${act}.`
  return { size, sentence: textOf(phrases), phrases }
}
