import type { SignedInContext } from '../../graphql/context.ts'
import { transactAsViewer } from '../../graphql/context.ts'
import type { Person } from '../../ledger/evaluator/people.ts'
import { recordEach } from '../../ledger/events/record.ts'
import { beyondReach } from '../../ledger/rules/reach.ts'
import type { Transaction } from '../../ledger/transaction.ts'
import { refusal } from '../../values/refusal.ts'
import { csvOf } from '../files/index.ts'
import { issueInvitations, linkUrl, mailInvitation, withdrawLinks } from '../sign-in/index.ts'
import type { Choice } from '../users/index.ts'
import { chosenPeople, loadWaysIn } from '../users/index.ts'
import type { DeliveredLink } from './issued-link.ts'

export const NEEDED_TO_INVITE_EXISTING = ['invite_users', 'view_users', 'update_records'] as const

/** A request waits for its letters, so a client that has more sends several. */
const MOST_LETTERS = 50
const LETTERS_AT_ONCE = 5

/** The chosen people, by whether they can be invited and if not, why. */
export interface Invitees {
  invitable: Person[]
  alreadyInCount: number
  deactivatedCount: number
  beyondReachCount: number
}

export interface InvitationBatch {
  invitedCount: number
  notMailedIds: number[]
  csv: string | null
  onlyLink?: DeliveredLink | undefined
}

export async function sortInvitees(tx: Transaction, choice: Choice): Promise<Invitees> {
  const chosen = await chosenPeople(tx, choice)
  const present = chosen.filter(({ status }) => status !== 'DEACTIVATED')
  const ways = await loadWaysIn(
    tx,
    present.map(({ id }) => id),
  )
  const outside = present.filter((_, index) => ways[index] !== 'ESTABLISHED')
  const invitable = outside.filter((person) => !beyondReach(tx, person, 'invite'))
  return {
    invitable,
    alreadyInCount: present.length - outside.length,
    deactivatedCount: chosen.length - present.length,
    beyondReachCount: outside.length - invitable.length,
  }
}

async function invite(
  tx: Transaction,
  people: Person[],
  channel: 'mail' | null,
): ReturnType<typeof issueInvitations> {
  // A letter may fail to go, and must not then have cost them the link that they had.
  if (!channel) {
    await tx.db
      .deleteFrom('links')
      .where('purpose', '=', 'INVITATION')
      .where(
        tx.dialect.isIn(
          'user_id',
          people.map(({ id }) => id),
        ),
      )
      .execute()
  }
  await recordEach(tx, people, ({ id, status }) => ({
    action: status === 'INVITED' ? 'invitation.renewed' : 'link.issued',
    subjectId: id,
  }))
  return issueInvitations(tx, people, channel)
}

export async function inviteByFile(context: SignedInContext, choice: Choice): Promise<InvitationBatch> {
  const issued = await transactAsViewer(context, async (tx) =>
    invite(tx, (await sortInvitees(tx, choice)).invitable, null),
  )
  const rows = issued.map(({ person: { name, email }, secret, expiresAt }) => ({
    name,
    email,
    link: linkUrl(context.publicUrl, secret),
    expires_at: new Date(expiresAt).toISOString(),
  }))
  const csv = await csvOf({ columns: ['name', 'email', 'link', 'expires_at'], pages: [rows] })
  const [only] = issued.length === 1 ? issued : []
  const onlyLink = only && {
    userId: only.person.id,
    link: linkUrl(context.publicUrl, only.secret),
    expiresAt: only.expiresAt,
    mailed: false,
  }
  return { invitedCount: issued.length, notMailedIds: [], csv, onlyLink }
}

export async function inviteByMail(context: SignedInContext, choice: Choice): Promise<InvitationBatch> {
  if (!context.mail) throw refusal('CONFLICT', 'This server sends no mail. Make a file of links instead.')
  const issued = await transactAsViewer(context, async (tx) => {
    const { invitable } = await sortInvitees(tx, choice)
    if (invitable.length > MOST_LETTERS)
      throw refusal('LIMIT_EXCEEDED', `One request can mail at most ${MOST_LETTERS} invitations.`)
    return invite(tx, invitable, 'mail')
  })
  const mailed = new Set<number>()
  const waiting = [...issued]
  while (waiting.length > 0) {
    const before = mailed.size
    await Promise.all(
      waiting.splice(0, LETTERS_AT_ONCE).map(async ({ person, secret }) => {
        if (await mailInvitation(context, person.id, secret)) mailed.add(person.id)
      }),
    )
    // The mail server is away, and each further letter would wait for it in turn.
    if (mailed.size === before)
      await withdrawLinks(
        context,
        waiting.splice(0).map(({ secret }) => secret),
      )
  }
  const notMailedIds = issued.map(({ person }) => person.id).filter((id) => !mailed.has(id))
  return { invitedCount: mailed.size, notMailedIds, csv: null }
}
