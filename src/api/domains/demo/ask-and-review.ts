import { sql } from 'kysely'
import { allOf } from '../../db/conditions.ts'
import { hasStatus } from '../../ledger/evaluator/in-sql.ts'
import { peopleWhere } from '../../ledger/evaluator/people.ts'
import { loadRoles } from '../../ledger/evaluator/roles.ts'
import { findTeam } from '../../ledger/evaluator/teams.ts'
import type { Transaction } from '../../ledger/transaction.ts'
import { DAY, HOUR } from '../../values/time.ts'
import { decideRequest, requestAccess, setRequestable } from '../requests/index.ts'
import { decideItems, finishReview, startReview } from '../reviews/index.ts'
import { actingAs, backDated } from './acting-as.ts'

/** Staff from here on ask for things. Earlier ones are left as they are. */
const FIRST_ASKER = 60

const OFFERS = [
  { roleId: 'premium' },
  { roleId: 'auditor', longestDays: 30 },
  { roleId: 'custom-sales', longestDays: 90 },
  { team: 'Finance', longestDays: 90 },
  { team: 'Customer support' },
]

const REQUESTS: {
  roleId?: string
  team?: string
  days?: number
  reason: string
  answer?: [boolean, string]
}[] = [
  {
    roleId: 'premium',
    reason: 'I write the newsletter, and quote from the articles.',
    answer: [true, 'Of course.'],
  },
  {
    roleId: 'auditor',
    days: 30,
    reason: 'I would like to see who changed my team.',
    answer: [false, 'I will send you the entry.'],
  },
  { roleId: 'custom-sales', days: 21, reason: 'I am preparing the figures for the board.' },
  { team: 'Finance', days: 14, reason: 'I cover for invoicing during the holidays.' },
  { roleId: 'premium', reason: 'Customers keep asking me about the guides.' },
]

/** Adds some requests, a finished review and an open one. What a company's own policy has no place for is left out. */
export async function askAndReview(founder: Transaction, today: number): Promise<void> {
  const admin = { ...founder, roles: await loadRoles(founder) }
  const ago = (time: number): Transaction => backDated(admin, today - time)
  const named = async ({ roleId, team }: { roleId?: string; team?: string }): Promise<object | undefined> => {
    const teamId = team && (await findTeam(admin, team))?.id
    return teamId ? { teamId: String(teamId) } : roleId && admin.roles.has(roleId) ? { roleId } : undefined
  }
  for (const offer of OFFERS) {
    const wish = await named(offer)
    if (wish)
      await setRequestable(ago(30 * DAY), { ...wish, requestable: true, longestDays: offer.longestDays })
  }

  const staff = await peopleWhere(
    admin,
    allOf([
      hasStatus(admin, 'ACTIVE'),
      sql`title is not null and id between ${FIRST_ASKER} and ${FIRST_ASKER * 3}`,
    ]),
  )
  const askers = staff.filter(
    ({ grants, memberships }) =>
      grants.length === 0 && memberships.every(({ team }) => team.name === 'Operations'),
  )
  await review(ago(20 * DAY), 'Sales figures, last quarter', 'Sales', true)
  for (const [index, request] of REQUESTS.entries()) {
    const [asker, wish] = [askers[index], await named(request)]
    if (!asker || !wish) continue
    const tx = ago((REQUESTS.length - index) * 19 * HOUR)
    const expiresAt = request.days ? tx.at + request.days * DAY : null
    const { id } = await requestAccess(actingAs(tx, asker), { ...wish, expiresAt, reason: request.reason })
    const [approve, reason] = request.answer ?? []
    if (approve !== undefined)
      await decideRequest(backDated(tx, tx.at + HOUR), { id: String(id), approve, reason })
  }
  await review(ago(6 * HOUR), 'Who can see the books', 'Finance', false)
}

/** The administrator reviews a team. A finished review keeps everybody, so that nobody's access changes. */
async function review(admin: Transaction, title: string, teamName: string, finished: boolean): Promise<void> {
  const team = await findTeam(admin, teamName)
  const starterId = admin.caller.id ?? 0
  if (!team) return
  const roleIds = finished ? [] : team.grants.map(({ roleId }) => roleId)
  const input = {
    title,
    roleIds,
    teamIds: [String(team.id)],
    reviewerId: String(starterId),
    dueAt: admin.at + 14 * DAY,
  }
  const { id } = await startReview(admin, starterId, input)
  const items = await admin.db
    .selectFrom('review_items')
    .select('id')
    .where('review_id', '=', id)
    .orderBy('id')
    .execute()
  const ids = items.map((item) => String(item.id))
  await decideItems(admin, { ids: finished ? ids.slice(1) : ids.slice(0, 5), keep: true })
  if (finished) await finishReview(admin, String(id))
  else
    await decideItems(admin, { ids: ids.slice(5, 7), keep: false, reason: 'No longer works on the books.' })
}
