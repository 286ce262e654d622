import { ADMIN } from '../../../policy/index.ts'
import type { ResourceInput } from '../../generated.ts'
import type { Context } from '../../graphql/context.ts'
import { rolesOf } from '../../graphql/roles-of.ts'
import { lostByViewer } from '../../graphql/viewer-loss.ts'
import { effectIn } from '../../ledger/changes/effect.ts'
import { inPolicyOrder } from '../../ledger/evaluator/catalogue.ts'
import { covers, endOf, limitedRights } from '../../ledger/evaluator/holdings.ts'
import { permissionsGiven } from '../../ledger/evaluator/one-person.ts'
import { loadPerson } from '../../ledger/evaluator/people.ts'
import type { Role } from '../../ledger/evaluator/roles.ts'
import { placed, resourceIn, resourceKey, unplaced } from '../../ledger/resource-key.ts'
import { requestedResource } from '../../ledger/resources.ts'

export function typesOf({ id, permissions, resourceTypes }: Role): string[] {
  return id === ADMIN ? [] : [...new Set(permissions.flatMap((name) => resourceTypes.get(name) ?? []))]
}

/** When the viewer's hold ends on each permission that the role gives there. */
export function viewersEnds(
  { viewer, policy }: Context,
  role: Role,
  place?: ResourceInput | null,
): [permission: string, end: number | undefined][] {
  const on = requestedResource(policy, place)
  return permissionsGiven(role, on).map((name) => [
    name,
    viewer ? endOf(viewer.holdings, placed(name, on)) : undefined,
  ])
}

export function viewerResourceTypes({ viewer }: Context, role: Role): string[] {
  const holdings = viewer?.holdings ?? new Map()
  const limited = limitedRights(holdings).flatMap((right) => unplaced(right)[1] ?? [])
  return typesOf(role).filter((type) =>
    // No resource has an empty id, so that one stands for those on which the viewer has nothing of their own.
    [resourceKey({ type, id: '' }), ...limited].some(
      (on) =>
        resourceIn(on).type === type &&
        permissionsGiven(role, on).every((name) => covers(holdings, placed(name, on))),
    ),
  )
}

export async function viewerLoses(
  context: Context,
  role: Role,
  keeping: readonly string[],
): Promise<string[]> {
  if (!context.viewer) return []
  const [before, person] = await Promise.all([rolesOf(context), loadPerson(context, context.viewer.id)])
  const after = new Map(before).set(role.id, { ...role, permissions: inPolicyOrder(context.policy, keeping) })
  return lostByViewer(context, [effectIn({ roles: { before, after } })({ person })])
}
