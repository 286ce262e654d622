import {
  type Core,
  comparedWithRecordedPolicy,
  countIdleGrants,
  countMembers,
  loadRoles,
  type RoleCounts,
} from '../api/index.ts'

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`

function holdersIn({ members, limitedMembers, teams }: RoleCounts): string {
  return counted(members + limitedMembers, 'user') + (teams > 0 ? ` and ${counted(teams, 'team')}` : '')
}

/** For a server that is starting: what was granted, and under this policy gives less or nothing. */
export async function policyWarnings(core: Core): Promise<string[]> {
  const roles = await loadRoles(core)
  const dropped = [...(await countMembers(core))]
    .filter(([id]) => !roles.has(id))
    .map(
      ([id, counts]) =>
        `Warning: the policy has no role "${id}". It is granted to ${holdersIn(counts)}; those grants give nothing, and are kept in case it returns.`,
    )
  const emptied = [...roles.values()].flatMap(({ title, missing }) =>
    missing.map(
      (name) =>
        `Warning: the policy has no permission "${name}", so the custom role "${title}" no longer gives it. If it was renamed, edit the role.`,
    ),
  )
  const idle = [...(await countIdleGrants(core, roles))].map(
    ([{ title }, count]) =>
      `Warning: the role "${title}" has ${counted(count, 'grant')} on resources of a type that none of its permissions is on. Such grants give nothing, and are kept in case that changes.`,
  )
  return [...dropped, ...emptied, ...idle]
}

/** For any other command, which records no policy: usually `--policy` has been forgotten. */
export async function otherPolicyWarning(core: Core, hasPolicyFile: boolean): Promise<string | null> {
  const inHand = hasPolicyFile ? 'this policy' : 'the default policy'
  const advice = hasPolicyFile
    ? 'It is used for this command only.'
    : "Give the company's with --policy or ROLEDESK_POLICY."
  const recorded = await comparedWithRecordedPolicy(core)
  if (recorded === 'same') return null
  if (recorded === 'different')
    return `Warning: ${inHand} is not the one that the server last started with. ${advice}`

  const roles = await loadRoles(core)
  const unknown = [...(await countMembers(core)).keys()].filter((id) => !roles.has(id))
  if (unknown.length === 0) return null
  return `Warning: ${inHand} lacks roles that people have (${unknown.slice(0, 5).join(', ')}${unknown.length > 5 ? ', …' : ''}). ${advice}`
}
