import { assertPerson, type Change, makeChange } from '../access/change.ts'
import { loadSubject } from '../access/subjects.ts'
import type { Viewer } from '../access/viewer.ts'
import { recordEvent } from '../audit/record.ts'
import { badInput, refusal } from '../errors.ts'
import type { Core } from '../services.ts'

/** From now on `loadViewer` answers for this session as that user. */
export async function startViewingAs(change: Change, viewer: Viewer, userId: string): Promise<void> {
  assertPerson(viewer, 'view the console as someone else')
  const user = await loadSubject(change, userId)
  if (user.id === viewer.id) throw badInput('userId', 'You already see the console as yourself.')
  if (user.status === 'DEACTIVATED') {
    throw refusal('CONFLICT', `${user.name} is deactivated, so they would see nothing.`)
  }
  await endViewing(change, viewer)
  await setViewed(change, viewer, user.id)
  await recordEvent(change, { action: 'view_as.started', subjectId: user.id })
}

/** Made as a visitor, because a viewer who views as someone may change nothing, and this needs no permission. */
export async function stopViewingAs(core: Core, viewer: Viewer): Promise<boolean> {
  if ((await viewedId(core, viewer)) === null) return false
  return makeChange(core, 'visitor', (change) => endViewing(change, viewer))
}

async function endViewing(change: Change, viewer: Viewer): Promise<boolean> {
  const subjectId = await viewedId(change, viewer)
  if (subjectId === null) return false
  await setViewed(change, viewer, null)
  await recordEvent(change, { action: 'view_as.ended', actorId: (viewer.viewedBy ?? viewer).id, subjectId })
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

async function setViewed({ db }: Change, { credential }: Viewer, userId: number | null): Promise<void> {
  await db.updateTable('credentials').set({ viewing_as_id: userId }).where('id', '=', credential.id).execute()
}
