import type { SignIn, SignInMethod } from '../../generated.ts'
import { assertPermitted, type Viewer } from '../../ledger/caller.ts'
import { loadPerson } from '../../ledger/evaluator/people.ts'
import { recordEvent } from '../../ledger/events/record.ts'
import { assertWithinReach } from '../../ledger/rules/reach.ts'
import type { Transaction } from '../../ledger/transaction.ts'
import { rowId } from '../../values/id.ts'
import { refusal } from '../../values/refusal.ts'
import { endSession, endSessions, type Method } from './sessions.ts'

const NEEDED_FOR_OTHERS = ['view_users', 'update_records'] as const
const METHODS: Record<Method, SignInMethod> = {
  password: 'PASSWORD',
  link: 'LINK',
  mail: 'MAIL',
  single_sign_on: 'SINGLE_SIGN_ON',
  command_line: 'COMMAND_LINE',
}

/** One's own sign-ins, or those of anyone whom one could deactivate. Viewing as someone lends no such right. */
async function manageableUserId(tx: Transaction, viewer: Viewer, userId?: string | null): Promise<number> {
  if ((userId ?? String(viewer.id)) === String(viewer.id) && !viewer.viewedBy) return viewer.id
  assertPermitted(tx.caller, NEEDED_FOR_OTHERS)
  const user = await loadPerson(tx, userId ?? viewer.id)
  assertWithinReach(tx, user, 'manage the sign-ins of')
  return user.id
}

export async function listSignIns(
  draft: Transaction,
  viewer: Viewer,
  userId?: string | null,
): Promise<SignIn[]> {
  const rows = await draft.db
    .selectFrom('credentials')
    .select(['id', 'label', 'address', 'method', 'created_at', 'last_used_at'])
    .where('user_id', '=', await manageableUserId(draft, viewer, userId))
    .where('kind', '=', 'session')
    .where('expires_at', '>', draft.at)
    .orderBy('id', 'desc')
    .execute()
  return rows.map((row) => ({
    id: row.id,
    current: row.id === viewer.credential.id,
    device: row.label,
    address: row.address,
    method: METHODS[row.method ?? 'link'],
    startedAt: row.created_at,
    lastUsedAt: row.last_used_at ?? row.created_at,
  }))
}

export async function endSignIn(
  tx: Transaction,
  viewer: Viewer,
  id: string,
  userId?: string | null,
): Promise<void> {
  const session = await tx.db
    .selectFrom('credentials')
    .select('id')
    .where('id', '=', rowId(id))
    .where('user_id', '=', await manageableUserId(tx, viewer, userId))
    .where('kind', '=', 'session')
    .executeTakeFirst()
  if (!session) throw refusal('NOT_FOUND', 'That sign-in has already ended.')
  await endSession(tx, session.id)
}

export async function endOtherSignIns(
  tx: Transaction,
  viewer: Viewer,
  userId?: string | null,
): Promise<number> {
  const subjectId = await manageableUserId(tx, viewer, userId)
  const count = await endSessions(tx, subjectId, viewer.credential.id)
  if (count > 0) await recordEvent(tx, { action: 'session.ended', subjectId, detail: { count } })
  return count
}
