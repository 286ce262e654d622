import { type SignedInContext, transactAsViewer } from '../../graphql/context.ts'
import type { Person } from '../../ledger/evaluator/people.ts'
import type { Transaction } from '../../ledger/transaction.ts'
import { issueLink, linkUrl, mailLink, workingLink } from '../sign-in/index.ts'

export interface IssuedLink {
  userId: number
  secret: string
  expiresAt: number
}

export interface DeliveredLink {
  userId: number
  link: string
  expiresAt: number
  mailed: boolean
}

export async function issue(
  tx: Transaction,
  user: Person,
  purpose: 'INVITATION' | 'SIGN_IN',
): Promise<IssuedLink> {
  const secret = await issueLink(tx, user, purpose)
  return { userId: user.id, secret, expiresAt: (await workingLink(tx, secret)).expires_at }
}

/** Mail goes only once the change has committed, so that a slow mail server never holds the write lock. */
export async function deliver(
  context: SignedInContext,
  work: (tx: Transaction) => Promise<IssuedLink>,
): Promise<DeliveredLink> {
  const issued = await transactAsViewer(context, work)
  const { userId, secret, expiresAt } = issued
  return {
    userId,
    link: linkUrl(context.publicUrl, secret),
    expiresAt,
    mailed: await mailLink(context, issued),
  }
}
