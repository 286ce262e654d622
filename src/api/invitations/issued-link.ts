import type { Change } from '../access/change.ts'
import type { Subject } from '../access/subjects.ts'
import { changeAsViewer, type SignedInContext } from '../graphql/context.ts'
import { issueLink, linkUrl, workingLink } from '../sign-in/links.ts'
import { mailLink } from '../sign-in/mail/mail-link.ts'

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
  change: Change,
  user: Subject,
  purpose: 'INVITATION' | 'SIGN_IN',
): Promise<IssuedLink> {
  const secret = await issueLink(change, user, purpose)
  return { userId: user.id, secret, expiresAt: (await workingLink(change, secret)).expires_at }
}

/** Mail goes only once the change has committed, so that a slow mail server never holds the write lock. */
export async function deliver(
  context: SignedInContext,
  work: (change: Change) => Promise<IssuedLink>,
): Promise<DeliveredLink> {
  const issued = await changeAsViewer(context, work)
  const { userId, secret, expiresAt } = issued
  return {
    userId,
    link: linkUrl(context.publicUrl, secret),
    expiresAt,
    mailed: await mailLink(context, issued),
  }
}
