import type { PersonEdit } from '../../../ledger/changes/change.ts'
import { changesOwnAccess, changesPerson, type Effect, effectsOf } from '../../../ledger/changes/effect.ts'
import { type Plan, planChange } from '../../../ledger/changes/plan.ts'
import { savePlan } from '../../../ledger/changes/save.ts'
import { isLastingAdmin } from '../../../ledger/evaluator/person-face.ts'
import { NOT_DELETED, teamsWhere } from '../../../ledger/evaluator/teams.ts'
import { stepsDown } from '../../../ledger/rules/last-admin.ts'
import { groupBy, paired } from '../../../values/lists.ts'
import { loadCompany } from '../../company/index.ts'
import { localClock } from '../formats/local-clock.ts'
import { roleNames } from '../formats/role-names.ts'
import { statusReader } from '../formats/statuses.ts'
import { teamReader } from '../formats/team-names.ts'
import { USERS, type UserField } from '../layouts.ts'
import type { Entry, Findings } from './findings.ts'
import type { ImportDetail, Importer } from './importer.ts'
import { readUserLines, type UserLine } from './user-lines.ts'
import { userSummary } from './user-summary.ts'

/** Up to this many users' roles are one role change, which is undone as a whole. */
const USERS_PER_ROLE_CHANGE = 5000

export const userImporter: Importer<UserField> = {
  layout: USERS,
  needs: ['update_records', 'view_users'],
  columnNeeds: { roles: 'update_company_user_permissions', teams: 'update_company_user_permissions' },
  start: ({ findings, options, company }) => ({
    async run(tx, batches): Promise<ImportDetail> {
      const reading = {
        tx,
        findings,
        names: roleNames(tx.roles),
        readTeams: teamReader(findings.has('teams') ? await teamsWhere(tx, NOT_DELETED) : []),
        readStatus: statusReader(findings.headingOf('status') ?? ''),
        clock: localClock(company.timeZone, findings.note),
      }
      const summarise = userSummary(tx, findings, (await loadCompany(tx)).timeZone)
      // Administrators step down last, so that a handover works whichever line comes first.
      const steppingDown: UserLine[] = []
      const unsavedSuccessors: PersonEdit[] = []
      let roleChange: { id: number | null; size: number } = { id: null, size: 0 }

      /** Every line's refusals are listed, so a dry run has them too. `alongside` counts for the rules only. */
      async function apply(lines: UserLine[], alongside: PersonEdit[] = []): Promise<void> {
        const people = [...lines.map(({ edit }) => edit), ...alongside]
        const change = { people, reason: 'Imported from a file', partOf: roleChange.id }
        const plan = await planChange(tx, change)
        const allowed = listRefusals(findings, lines, plan)
        for (const [entry, effect] of allowed) summarise(entry, effect)
        if (options.dryRun || !findings.clean) {
          unsavedSuccessors.push(
            ...allowed.flatMap(([, { edit, after }]) => (isLastingAdmin(after) ? edit : [])),
          )
          return
        }
        const { id, effects } = await savePlan(tx, change, plan)
        roleChange = { id, size: roleChange.size + effects.filter(changesOwnAccess).length }
      }

      for await (const groups of batches) {
        const lines = await readUserLines(reading, groups)
        const effects = effectsOf(
          lines.map(({ edit }) => edit),
          { roles: { before: tx.roles, after: tx.roles } },
        )
        const changing: UserLine[] = []
        for (const [line, effect] of paired(lines, effects)) {
          if (!changesPerson(effect)) findings.report.unchanged++
          else (stepsDown(effect) ? steppingDown : changing).push(line)
        }
        await apply(changing)
        if (roleChange.size >= USERS_PER_ROLE_CHANGE) roleChange = { id: null, size: 0 }
      }
      if (steppingDown.length > 0) await apply(steppingDown, [...unsavedSuccessors])
      return {}
    },
  }),
}

/** Makes a problem of each refusal, and gives the lines that have none. */
function listRefusals(
  findings: Findings<UserField>,
  lines: UserLine[],
  { effects, objections }: Plan,
): [Entry<UserField>, Effect][] {
  const refusals = groupBy(
    objections.flatMap((objection) => objection.effects.map((effect) => ({ effect, objection }))),
    ({ effect }) => effect,
  )
  return paired(lines, effects).flatMap(([{ entry }, effect]): [Entry<UserField>, Effect][] => {
    const own = refusals.get(effect)
    if (!own) return [[entry, effect]]
    const edited = effect.before.name === effect.after.name ? 'title' : 'name'
    for (const [about, [first]] of groupBy(own, ({ objection }) => objection.about)) {
      findings.problem(entry, about === 'profile' ? edited : about, first?.objection.refusal.message ?? '')
    }
    return []
  })
}
