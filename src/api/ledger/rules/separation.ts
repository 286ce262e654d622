import type { KeptApart } from '../../../policy/index.ts'
import { refusal } from '../../values/refusal.ts'
import { mapInTurns } from '../../values/turns.ts'
import { holds, isProvider, maySeeUser } from '../caller.ts'
import type { Effect } from '../changes/effect.ts'
import type { Objection } from '../changes/plan.ts'
import { permissionTitles } from '../evaluator/catalogue.ts'
import { type HeldPair, placesWithPair, sourcesOf } from '../evaluator/pairs.ts'
import { hasPermanentAdmin } from '../grants.ts'
import { resourceIn } from '../resource-key.ts'
import { loadResources, typeTitle } from '../resources.ts'
import type { Transaction } from '../transaction.ts'

const list = new Intl.ListFormat('en')

/** A place where the change brings the pair together, or keeps it together for longer. */
function newlyHeldPair(pair: KeptApart, { before, after, roles }: Effect): HeldPair | undefined {
  const places = placesWithPair(pair, after, roles.after)
  // Taking Admin from a leaver must always be possible. Their return is checked like any other.
  if (places.length === 0 || (after.status === 'DEACTIVATED' && hasPermanentAdmin(before.grants)))
    return undefined
  const arrives = before.status === 'DEACTIVATED' && after.status !== 'DEACTIVATED'
  const earlier = new Map(
    arrives ? [] : placesWithPair(pair, before, roles.before).map(({ on, until }) => [on, until]),
  )
  return places.find(({ on, until }) => until > (earlier.get(on) ?? earlier.get(undefined) ?? 0))
}

/** Rule 7. */
export async function pairsBroughtTogetherIn(
  tx: Transaction,
  effects: readonly Effect[],
): Promise<Objection[]> {
  const { policy, caller } = tx
  const found: { pair: KeptApart; effect: Effect; on: HeldPair['on'] }[] = []
  for (const pair of policy.keepApart ?? []) {
    await mapInTurns(effects, (effect) => {
      const held = newlyHeldPair(pair, effect)
      if (held) found.push({ pair, effect, on: held.on })
    })
  }
  const resources = await loadResources(
    tx,
    found.flatMap(({ on }) => on ?? []),
  )
  const userIds = [...new Set(found.map(({ effect }) => String(effect.before.id)))]

  return found.map(({ pair, effect, on }): Objection => {
    const { before, after, edit, roles } = effect
    // What is said to the provider is read on the Directory page, which needs view_users.
    const isSeen = isProvider(caller) || maySeeUser(caller, before.id)
    const halves = pair.permissions.map((permission) => {
      const sources = sourcesOf(permission, on, after, roles.after).map(({ role, team }) =>
        team ? `${role.title} through the team ${team.name}` : role.title,
      )
      const from = isSeen ? ` (from ${list.format(new Set(sources))})` : ''
      return permissionTitles(policy, [permission]) + from
    })
    const noun = on && typeTitle(policy, resourceIn(on).type).toLowerCase()
    const where = on ? (isSeen ? ` on the ${noun} ${resources.get(on)?.title}` : ` on one ${noun}`) : ''
    const message = `${isSeen ? after.name : 'This person'} would have both ${halves.join(' and ')}${where}. ${pair.reason}`
    const details = {
      permissions: pair.permissions,
      reason: pair.reason,
      userIds: holds(caller, 'view_users') ? userIds : [],
    }
    const about = edit.join?.length ? 'teams' : before.status === after.status ? 'roles' : 'status'
    return { about, effects: [effect], refusal: refusal('SEPARATION', message, details) }
  })
}
