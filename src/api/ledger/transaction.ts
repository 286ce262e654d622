import { allPermissions } from '../../policy/index.ts'
import { exclusively } from '../db/store.ts'
import { notSignedIn, refusal } from '../values/refusal.ts'
import type { Core } from './core.ts'
import { FOREVER, type Holdings, heldUntil } from './holdings.ts'
import { loadRoles, type RoleBook } from './roles.ts'
import { loadViewer, type Viewer } from './viewer.ts'

/** Who asks for a change. A visitor is not signed in, and holds nothing. */
export type Caller = Viewer | 'command line' | 'visitor'

export interface Actor {
  /** Null for the command line and for visitors. */
  id: number | null
  tokenId: number | null
  holdings: Holdings
}

/** One change, or a preview of one: who makes it, when, and the roles that exist then. */
export interface Transaction extends Core {
  actor: Actor
  at: number
  roles: RoleBook
}

/**
 * The one way to write. `work` is alone in its transaction, and sees the caller's access as it is now
 * rather than as it was when their request began. Its audit events commit with it (rule 6).
 */
export function transact<Result>(
  core: Core,
  caller: Caller,
  work: (tx: Transaction) => Promise<Result>,
): Promise<Result> {
  return exclusively(core, async (db) => {
    const locked = { db, dialect: core.dialect, policy: core.policy, now: core.now }
    const result = await work(await draftTransaction(locked, await confirmed(locked, caller)))
    await db
      .updateTable('company')
      .set((eb) => ({ revision: eb('revision', '+', 1) }))
      .execute()
    await core.dialect.announceChange(db)
    return result
  })
}

/** What `transact` hands its work, without the transaction: for planning a change that is only shown. */
export async function draftTransaction(core: Core, caller: Caller): Promise<Transaction> {
  const { db, dialect, policy } = core
  const at = core.now()
  return {
    db,
    dialect,
    policy,
    at,
    now: () => at,
    actor: actorOf(core, caller),
    roles: await loadRoles(core),
  }
}

function actorOf({ policy }: Core, caller: Caller): Actor {
  if (caller === 'visitor') return { id: null, tokenId: null, holdings: new Map() }
  if (caller === 'command line') {
    return { id: null, tokenId: null, holdings: heldUntil(allPermissions(policy).keys(), FOREVER) }
  }
  const { id, holdings, credential } = caller
  return { id, holdings, tokenId: credential.kind === 'token' ? credential.id : null }
}

// The guards passed on what the viewer held before the wait for the lock. That must still be true.
async function confirmed(core: Core, caller: Caller): Promise<Caller> {
  if (typeof caller === 'string') return caller
  const current = await loadViewer(core, { id: caller.credential.id })
  if (!current) throw notSignedIn()
  assertMayWrite(caller)
  assertMayWrite(current)
  const permission = [...caller.holdings.keys()].find((name) => !current.holdings.has(name))
  if (permission)
    throw refusal('FORBIDDEN', 'Your access changed a moment ago, so nothing was saved.', { permission })
  return current
}

export function assertMayWrite({ viewedBy }: Viewer): void {
  if (!viewedBy) return
  throw refusal('FORBIDDEN', 'Nothing can be changed while you view the console as someone else.', {
    readOnly: true,
  })
}

/** For what only someone at their own browser may do. `act` completes "An API token cannot …". */
export function assertPerson(viewer: Viewer, act: string): void {
  assertMayWrite(viewer)
  if (viewer.credential.kind === 'token') throw refusal('ESCALATION', `An API token cannot ${act}.`)
}
