import { allOf } from '../../db/conditions.ts'
import { isAmong } from '../../db/user-sets.ts'
import { SERVER } from '../caller.ts'
import type { Core } from '../core.ts'
import { resourceTypesOf } from '../evaluator/catalogue.ts'
import { FOREVER } from '../evaluator/holdings.ts'
import { grantees, isNotDeactivated, userIdsWhere } from '../evaluator/in-sql.ts'
import { customRole, policyRoles } from '../evaluator/roles.ts'
import type { RoleDifference } from '../events/details.ts'
import { recordEvent } from '../events/record.ts'
import { factsIn, isOpen } from '../facts.ts'
import { permissionTitlesOf, titlesIn } from '../history/role-history.ts'
import { type Transaction, transact } from '../transaction.ts'
import { lapseRequests } from './lapse-requests.ts'
import { writePolicy, writeRoles } from './write-facts.ts'

const MEMBERS_NAMED = 200

type Difference = Omit<RoleDifference, 'memberCount' | 'memberIds'>

interface PolicyDifference {
  /** Whether any policy has been recorded yet. */
  isRecorded: boolean
  roles: Difference[]
  added: string[]
  removed: string[]
  retitled: string[]
  moved: string[]
}

/** How the policy in hand compares with the one that a server last started with. */
export async function comparedWithRecordedPolicy(
  core: Core,
): Promise<'same' | 'different' | 'none recorded'> {
  const difference = await policyDifference(core)
  if (!difference) return 'same'
  return difference.isRecorded ? 'different' : 'none recorded'
}

/** Differs each time that a server starts with a changed policy. */
export async function recordedPolicyId({ db }: Core): Promise<number | undefined> {
  const query = factsIn(db).selectFrom('policy_facts').select('id').where(isOpen('policy_facts'))
  return (await query.executeTakeFirst())?.id
}

/** For a server that is starting: from now on, the history goes by its policy. */
export async function recordPolicy(core: Core): Promise<void> {
  // Looking first spares an unchanged server the wait for the lock.
  if (await policyDifference(core)) await transact(core, SERVER, savePolicy, FOREVER)
}

export async function savePolicy(tx: Transaction): Promise<void> {
  const difference = await policyDifference(tx)
  if (!difference) return
  const { isRecorded, roles, ...permissions } = difference
  const eventId = isRecorded
    ? await recordEvent(tx, {
        action: 'policy.changed',
        before: permissions.removed,
        after: permissions.added,
        detail: { roles: await Promise.all(roles.map((role) => withMembers(tx, role))), ...permissions },
      })
    : null
  await writePolicy(tx, eventId)
  // What a role gives on a resource has changed too, so that its history needs a new version.
  const moving = [...tx.roles.values()].filter((role) =>
    role.permissions.some((name) => permissions.moved.includes(name)),
  )
  const roleIds = [...new Set([...roles.map(({ roleId }) => roleId), ...moving.map(({ id }) => id)])]
  await writeRoles(
    tx,
    roleIds,
    roleIds.flatMap((id) => tx.roles.get(id) ?? []),
    eventId,
  )
  await lapseRequests(tx)
}

/** Null if there is none. */
async function policyDifference({ db, policy }: Core): Promise<PolicyDifference | null> {
  const facts = factsIn(db)
  const recorded = await facts
    .selectFrom('policy_facts')
    .select(['permissions', 'resource_types'])
    .where(isOpen('policy_facts'))
    .executeTakeFirst()
  const open = await facts
    .selectFrom('role_facts')
    .selectAll()
    .where(isOpen('role_facts'))
    .orderBy('id')
    .execute()
  const now = permissionTitlesOf(policy)
  const then = recorded ? titlesIn(recorded.permissions) : now
  const inPolicy = policyRoles(policy)

  const roles = open.flatMap((fact): Difference[] => {
    const role = fact.custom ? customRole(policy, fact) : inPolicy.get(fact.role_id)
    const stored: string[] = JSON.parse(fact.permissions)
    const gave = stored.filter((name) => then.has(name))
    const gives = role?.permissions ?? []
    const [added, removed] = [onlyIn(gives, gave), onlyIn(gave, gives)]
    const isSame =
      role?.title === fact.title &&
      role.description === fact.description &&
      added.length + removed.length === 0
    const title = role?.title ?? fact.title
    return isSame
      ? []
      : [
          {
            roleId: fact.role_id,
            title,
            previousTitle: fact.title,
            fate: role ? 'edited' : 'dropped',
            added,
            removed,
          },
        ]
  })
  const defined = new Set(open.map((fact) => fact.role_id))
  for (const { id, title, permissions } of inPolicy.values()) {
    if (!defined.has(id))
      roles.push({
        roleId: id,
        title,
        previousTitle: title,
        fate: 'added',
        added: [...permissions],
        removed: [],
      })
  }

  const added = onlyIn([...now.keys()], [...then.keys()])
  const removed = onlyIn([...then.keys()], [...now.keys()])
  const retitled = [...now]
    .filter(([name, title]) => (then.get(name) ?? title) !== title)
    .map(([name]) => name)
  const typesThen = titlesIn(recorded?.resource_types ?? '{}')
  const moved = [...now.keys()].filter(
    (name) => recorded && then.has(name) && typesThen.get(name) !== resourceTypesOf(policy).get(name),
  )
  if ([roles, added, removed, retitled, moved].every((list) => list.length === 0)) return null
  return { isRecorded: recorded !== undefined, roles, added, removed, retitled, moved }
}

async function withMembers(tx: Transaction, role: Difference): Promise<RoleDifference> {
  const ids = await userIdsWhere(tx, allOf([isNotDeactivated(tx), isAmong(grantees(tx, [role.roleId]))]))
  const fate = role.fate === 'added' && ids.length > 0 ? 'returned' : role.fate
  return { ...role, fate, memberCount: ids.length, memberIds: ids.slice(0, MEMBERS_NAMED) }
}

function onlyIn(names: readonly string[], others: readonly string[]): string[] {
  const excluded = new Set(others)
  return names.filter((name) => !excluded.has(name))
}
