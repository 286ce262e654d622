import { assertPerson, VISITOR, type Viewer } from '../../ledger/caller.ts'
import type { Core } from '../../ledger/core.ts'
import { loadPerson } from '../../ledger/evaluator/people.ts'
import { recordEvent } from '../../ledger/events/record.ts'
import { type Transaction, transact } from '../../ledger/transaction.ts'
import { badInput, refusal } from '../../values/refusal.ts'

/** From now on `loadViewer` answers for this session as that user. */
export async function startViewingAs(tx: Transaction, viewer: Viewer, userId: string): Promise<void> {
  assertPerson(viewer, 'view the console as someone else')
  const user = await loadPerson(tx, userId)
  if (user.id === viewer.id) throw badInput('userId', 'You already see the console as yourself.')
  if (user.status === 'DEACTIVATED') {
    throw refusal('CONFLICT', `${user.name} is deactivated, so they would see nothing.`)
  }
  await endViewing(tx, viewer)
  await setViewed(tx, viewer, user.id)
  await recordEvent(tx, { action: 'view_as.started', subjectId: user.id })
}

/** Made as a visitor, because a viewer who views as someone may change nothing, and this needs no permission. */
export async function stopViewingAs(core: Core, viewer: Viewer): Promise<boolean> {
  if ((await viewedId(core, viewer)) === null) return false
  return transact(core, VISITOR, (tx) => endViewing(tx, viewer))
}

async function endViewing(tx: Transaction, viewer: Viewer): Promise<boolean> {
  const subjectId = await viewedId(tx, viewer)
  if (subjectId === null) return false
  await setViewed(tx, viewer, null)
  await recordEvent(tx, { action: 'view_as.ended', actorId: (viewer.viewedBy ?? viewer).id, subjectId })
  return true
}

async function viewedId({ db }: Core, { credential }: Viewer): Promise<number | null> {
  const session = await db
    .selectFrom('credentials')
    .select('viewing_as_id')
    .where('id', '=', credential.id)
    .executeTakeFirst()
  return session?.viewing_as_id ?? null
}

async function setViewed({ db }: Transaction, { credential }: Viewer, userId: number | null): Promise<void> {
  await db.updateTable('credentials').set({ viewing_as_id: userId }).where('id', '=', credential.id).execute()
}
