import type { ReviewExportFilter } from '../../../generated.ts'
import { assertPermitted } from '../../../ledger/caller.ts'
import { reversedAmong } from '../../../ledger/history/logged-changes.ts'
import { justBefore, loadRoleHistory } from '../../../ledger/history/role-history.ts'
import { loadStandings } from '../../../ledger/history/standings.ts'
import { loadTeamNames } from '../../../ledger/history/team-names.ts'
import { placed } from '../../../ledger/resource-key.ts'
import { badInput, refusal } from '../../../values/refusal.ts'
import { createNarrator, loadEvents } from '../../audit/index.ts'
import { NEEDED_FOR_HISTORY } from '../../history/index.ts'
import { gaveOf, outcomeOf, partIn, visibleReview } from '../../reviews/index.ts'
import { writeInstant } from '../formats/dates.ts'
import { type Exporting, PAGE_SIZE, type Sheet, type SheetRow } from './sheet.ts'

const COLUMNS = [
  'review',
  'email',
  'name',
  'role_id',
  'role',
  'on',
  'team',
  'gave',
  'since',
  'until',
  'granted_by',
  'grant_reason',
  'last_sign_in_at',
  'reviewer',
  'decision',
  'decided_by',
  'decided_at',
  'decision_reason',
  'outcome',
  'cause',
  'started_by',
  'started_at',
  'due_at',
  'finished_by',
  'finished_at',
]

const instant = (at: number | null): string | null => (at === null ? null : writeInstant(at))

/** A finished review's evidence. People are called what they were when it finished. */
export async function reviewSheet(
  core: Exporting,
  { reviewId }: Partial<ReviewExportFilter>,
): Promise<Sheet> {
  if (reviewId === undefined) throw badInput('reviewId', 'Say which review to export.')
  const review = await visibleReview(core, core.caller, String(reviewId))
  if (review.finished_at === null)
    throw refusal('CONFLICT', 'Finish this review first: until then it is no evidence.')
  if (!(await partIn(core, core.caller, review)).seesAll) assertPermitted(core.caller, NEEDED_FOR_HISTORY)
  const [startId, finishId] = [review.start_event_id ?? 0, review.finish_event_id ?? 0]
  const [history, narrate] = [await loadRoleHistory(core), await createNarrator(core, core.caller)]
  const scope = JSON.parse(review.scope)
  const changeIds = review.role_change_id === null ? [] : [review.role_change_id]
  const undone = (await reversedAmong(core, changeIds)).size > 0

  async function* pages(): AsyncGenerator<SheetRow[]> {
    for (let after = 0; ; ) {
      const items = await core.db
        .selectFrom('review_items')
        .selectAll()
        .where('review_id', '=', review.id)
        .where('id', '>', after)
        .orderBy('id')
        .limit(PAGE_SIZE)
        .execute()
      if (items.length === 0) return
      after = items.at(-1)?.id ?? 0
      const userIds = [
        review.started_by,
        review.finished_by,
        ...items.flatMap((item) => [item.user_id, item.reviewer_id, item.decided_by]),
      ]
      const standings = await loadStandings(
        core,
        [...new Set(userIds)].filter((id) => id !== null),
      )
      const person = (id: number | null): { name: string; email: string } | undefined =>
        justBefore(standings.get(id ?? 0) ?? [], finishId)
      const emailOf = (id: number | null): string | null => person(id)?.email ?? null
      const teams = await loadTeamNames(
        core,
        items.map((item) => item.team_id),
      )
      const events = (
        await loadEvents(
          core,
          items.flatMap((item) => item.grant_event_id ?? []),
        )
      ).filter((event) => event !== null)
      const told = await narrate(events)
      const origins = new Map(
        events.map(({ id, reason }, index) => [
          id,
          { reason, by: told[index]?.actor?.email ?? told[index]?.by },
        ]),
      )
      yield items.map((item) => ({
        review: review.title,
        email: emailOf(item.user_id),
        name: person(item.user_id)?.name ?? null,
        role_id: item.role_id,
        role: item.role_id && history.roleTitle(item.role_id, startId),
        on: item.resource || null,
        team: item.team_id === null ? null : teams.before(item.team_id, startId),
        gave: gaveOf(core.policy, scope, item)
          .map(
            ({ roleId, on, permissions }) =>
              `${placed(history.roleTitle(roleId, startId), on)}: ${permissions.join(' ')}`,
          )
          .join('|'),
        since: instant(item.since),
        until: instant(item.expires_at),
        granted_by: origins.get(item.grant_event_id ?? 0)?.by ?? null,
        grant_reason: origins.get(item.grant_event_id ?? 0)?.reason ?? null,
        last_sign_in_at: instant(item.last_sign_in_at),
        reviewer: item.for_owners ? "the team's owners" : emailOf(item.reviewer_id),
        decision: item.keep === null ? 'undecided' : item.keep ? 'keep' : 'revoke',
        decided_by: emailOf(item.decided_by),
        decided_at: instant(item.decided_at),
        decision_reason: item.reason,
        outcome:
          undone && outcomeOf(item) === 'REVOKED'
            ? 'revoked, then undone'
            : outcomeOf(item).toLowerCase().replace('_', ' '),
        cause: item.cause,
        started_by: emailOf(review.started_by),
        started_at: instant(review.started_at),
        due_at: instant(review.due_at),
        finished_by: emailOf(review.finished_by),
        finished_at: instant(review.finished_at),
      }))
    }
  }
  return { columns: COLUMNS, pages: pages() }
}
