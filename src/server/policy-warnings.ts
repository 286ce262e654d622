import { type Core, loadRoles } from '../api/index.ts'

/** One for each role that is granted but is no longer in the policy. */
export async function policyWarnings(core: Core): Promise<string[]> {
  const roles = await loadRoles(core)
  const granted = await core.db
    .selectFrom('grants')
    .select((eb) => ['role_id', eb.fn.countAll<number>().as('count')])
    .groupBy('role_id')
    .orderBy('role_id')
    .execute()
  return granted
    .filter((row) => !roles.has(row.role_id))
    .map(
      ({ role_id, count }) =>
        `Warning: the policy has no role "${role_id}". It is granted to ${count} ${count === 1 ? 'user' : 'users'}; those grants give nothing, and are kept in case it returns.`,
    )
}
