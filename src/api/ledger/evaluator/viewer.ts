import { refusal } from '../../values/refusal.ts'
import { type Caller, isOperator, mayChangeRoles, type Viewer } from '../caller.ts'
import type { Core } from '../core.ts'
import { definitionOf, holdingsFrom, remembered } from './held-roles.ts'
import { FOREVER, heldUntil, overlap } from './holdings.ts'
import { loadHoldings } from './look-up.ts'
import { isLastingAdmin, standingAt } from './one-person.ts'
import { loadPerson } from './people.ts'
import { accessIn, type CredentialKey, DATABASE, heldIn, type Source } from './stored-access.ts'

/** Rule 5: asked afresh for every request. Null unless the credential and its user are live. */
export async function loadViewer(
  core: Core,
  key: CredentialKey,
  source: Source = DATABASE,
): Promise<Viewer | null> {
  const found = await source.credential(core, key)
  if (!found) return null
  const { credential, access } = found
  const { scope, expires_at } = credential
  const [{ policy }, now] = [core, core.now()]
  if ((expires_at ?? FOREVER) <= now || standingAt(access, now).status !== 'ACTIVE') return null

  const needsTwoStep = found.lacksTwoStep && heldIn(access).some((role) => definitionOf(policy, role))
  const all = holdingsFrom(
    policy,
    needsTwoStep ? accessIn([access.status, access.leaves_at, []]) : access,
    now,
  )
  const kind = found.kind === 'token' ? 'token' : 'person'
  const holdings =
    kind === 'token' && (scope !== null || expires_at !== null)
      ? remembered(policy, `${expires_at} ${scope} ${access.text}`, () =>
          overlap(all, heldUntil(scope ? JSON.parse(scope) : all.keys(), expires_at ?? FOREVER)),
        )
      : all
  const self: Viewer = { kind, id: found.userId, holdings, credential, viewedBy: null, needsTwoStep }
  return found.viewing_as_id === null ? self : viewAs(core, self, found.viewing_as_id)
}

async function viewAs(core: Core, self: Viewer, userId: number): Promise<Viewer> {
  const theirs = mayChangeRoles(self) ? await loadHoldings(core, userId) : null
  // Oneself again, but read-only until the view is stopped: a session must not turn writable unannounced.
  if (!theirs?.size) return { ...self, viewedBy: self, viewedId: userId }
  return { ...self, id: userId, holdings: overlap(theirs, self.holdings), viewedBy: self, viewedId: userId }
}

/** Whether the caller has Admin with no end date and is at their own browser, as the gravest steps require. */
export async function isAdministratorInPerson(core: Core, caller: Caller): Promise<boolean> {
  if (caller.kind !== 'person' || caller.viewedBy || caller.needsTwoStep) return false
  return isLastingAdmin(await loadPerson(core, caller.id))
}

/** The same as a demand, which the command line meets too. `act` completes "Only an administrator can …". */
export async function assertAdministratorInPerson(core: Core, caller: Caller, act: string): Promise<void> {
  if (isOperator(caller) || (await isAdministratorInPerson(core, caller))) return
  throw refusal('FORBIDDEN', `Only an administrator with no end date can ${act}, and not with an API token.`)
}
