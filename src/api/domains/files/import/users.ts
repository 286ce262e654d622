import { changesGrants, type Regrant, saveRegrants } from '../../../ledger/regrant.ts'
import { assertAdminRemains, isLastingAdmin } from '../../../ledger/rules.ts'
import type { Transaction } from '../../../ledger/transaction.ts'
import { isRefusal } from '../../../values/refusal.ts'
import { createUsers, setUserStatus, updateUser } from '../../users/index.ts'
import { localClock } from '../formats/local-clock.ts'
import { roleNames } from '../formats/role-names.ts'
import { USERS, type UserField } from '../layouts.ts'
import type { Findings } from './findings.ts'
import type { Importer } from './importer.ts'
import { editsProfile, planUsers, type UserPlan } from './user-plan.ts'
import { changesUser, userSummary } from './user-summary.ts'

/** Up to this many users' roles are one role change, which is undone as a whole. */
const USERS_PER_ROLE_CHANGE = 5000

export const userImporter: Importer<UserField> = {
  layout: USERS,
  needs: ['update_records', 'view_users'],
  columnNeeds: { roles: 'update_company_user_permissions' },
  start: ({ findings, options, company }) => ({
    async run(tx, batches): Promise<void> {
      const planning = {
        tx,
        findings,
        names: roleNames(tx.roles),
        clock: localClock(company.timeZone, findings.note),
      }
      const summarise = userSummary(tx, findings)
      const writing = (): boolean => !options.dryRun && findings.clean
      // Administrators step down last, so that a handover works whichever line comes first.
      const leaving: UserPlan[] = []
      let hasSuccessor = false
      let regrants: Regrant[] = []

      for await (const groups of batches) {
        const plans = await planUsers(planning, groups)
        const changed = plans.filter(changesUser)
        findings.report.unchanged += plans.length - changed.length
        await summarise(changed)
        hasSuccessor ||= plans.some(({ after }) => isLastingAdmin(after))
        leaving.push(...changed.filter(stepsDown))
        if (!writing()) continue
        regrants.push(
          ...(await storeUsers(
            tx,
            changed.filter((plan) => !stepsDown(plan)),
          )),
        )
        if (regrants.length < USERS_PER_ROLE_CHANGE) continue
        await saveRoles(tx, regrants)
        regrants = []
      }

      if (!hasSuccessor) await checkAdminRemains(tx, findings, leaving)
      if (writing()) await handOver(tx, regrants, leaving)
    },
  }),
}

function stepsDown({ before, after }: UserPlan): boolean {
  return isLastingAdmin(before) && !isLastingAdmin(after)
}

async function checkAdminRemains(
  tx: Transaction,
  findings: Findings<UserField>,
  leaving: UserPlan[],
): Promise<void> {
  try {
    await assertAdminRemains(
      tx,
      leaving.flatMap(({ before, after }) => (before ? [{ ...after, id: before.id }] : [])),
    )
  } catch (error) {
    if (!isRefusal(error)) throw error
    for (const { entry, after } of leaving)
      findings.problem(entry, after.status === 'ACTIVE' ? 'roles' : 'status', error.message)
  }
}

/** Stores everything but roles, and gives the regrants that are still to be saved. */
async function storeUsers(tx: Transaction, plans: UserPlan[]): Promise<Regrant[]> {
  const fresh = plans.filter((plan) => !plan.before).map((plan) => plan.after)
  const created = await createUsers(tx, fresh)
  const regrants: Regrant[] = created.map((user, index) => ({ user, after: fresh[index]?.grants ?? [] }))
  for (const plan of plans) {
    const { before, after } = plan
    if (!before) continue
    if (editsProfile(plan)) await updateUser(tx, before, { name: after.name, title: after.title })
    if (before.status !== after.status) await setUserStatus(tx, before, after.status)
    regrants.push({ user: { ...before, status: after.status }, after: after.grants })
  }
  return regrants.filter(changesGrants)
}

async function saveRoles(tx: Transaction, regrants: Regrant[]): Promise<void> {
  if (regrants.length > 0) await saveRegrants(tx, regrants, { reason: 'Imported from a file' })
}

/** The last of the roles, with those of the leaving administrators; then the rest of what changes for them. */
async function handOver(tx: Transaction, regrants: Regrant[], leaving: UserPlan[]): Promise<void> {
  const theirs = leaving.flatMap(({ before, after }) =>
    before ? [{ user: before, after: after.grants }] : [],
  )
  await saveRoles(tx, [...regrants, ...theirs.filter(changesGrants)])
  await storeUsers(tx, leaving)
}
