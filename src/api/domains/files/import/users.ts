import type { PersonEdit } from '../../../ledger/changes/change.ts'
import { changesOwnAccess, changesPerson, type Effect, effectIn } from '../../../ledger/changes/effect.ts'
import { type Objection, type Plan, planChange } from '../../../ledger/changes/plan.ts'
import { savePlan } from '../../../ledger/changes/save.ts'
import { isLastingAdmin } from '../../../ledger/evaluator/one-person.ts'
import { stepsDown } from '../../../ledger/rules/last-admin.ts'
import type { Transaction } from '../../../ledger/transaction.ts'
import { groupBy, paired } from '../../../values/lists.ts'
import { mapInTurns } from '../../../values/turns.ts'
import { hasUsers } from '../../users/index.ts'
import { localClock } from '../formats/local-clock.ts'
import { roleNames } from '../formats/role-names.ts'
import { isOff, statusReader } from '../formats/statuses.ts'
import type { Entry } from '../layouts/layout.ts'
import { EXPORTED_USER_FIELDS, USERS, type UserField } from '../layouts/users.ts'
import type { DateOrder } from '../report.ts'
import { absentPeople } from './absent-people.ts'
import { watchDates } from './column-formats.ts'
import { fileTeams } from './file-teams.ts'
import type { Findings } from './findings.ts'
import type { ImportDetail, Importer, Job } from './importer.ts'
import { peopleMatcher, warnOfUnreadIds } from './match-people.ts'
import type { Group } from './stage.ts'
import { readUserLine, type UserLine } from './user-lines.ts'
import { userSummary } from './user-summary.ts'

/** Up to this many users' roles are one role change, which is undone as a whole. */
const USERS_PER_ROLE_CHANGE = 5000

export const userImporter: Importer<UserField> = {
  layout: USERS,
  needs: ['update_records', 'view_users'],
  columnNeeds: { roles: 'update_company_user_permissions', teams: 'update_company_user_permissions' },
  start(job): ReturnType<Importer<UserField>['start']> {
    const dates = watchDates(job)
    let order: DateOrder = 'day-first'
    const hidden: string[] = []
    let saysOff: ((text: string) => boolean) | undefined
    return {
      observe: ({ line, last_day }) => dates.see(line, last_day),
      passOver: ({ email = '' }) => hidden.push(String(email)),
      givesNothing({ status = '' }): boolean {
        saysOff ??= isOff(job.findings.headingOf('status'))
        return saysOff(String(status))
      },
      decide(): void {
        order = dates.decide()
      },
      run: (tx, batches) => importUsers(tx, job, { dates: order, hidden }, batches),
    }
  },
}

async function importUsers(
  tx: Transaction,
  job: Job<UserField>,
  { dates, hidden }: { dates: DateOrder; hidden: string[] },
  batches: AsyncIterable<Group<UserField>[]>,
): Promise<ImportDetail> {
  const { findings, options, answers, company } = job
  const teams = await fileTeams(tx, job)
  const absent = await absentPeople(tx, findings, hidden)
  await warnOfUnreadIds(tx, findings)
  const match = peopleMatcher(tx, findings, absent.named)
  const reading = {
    tx,
    findings,
    dates,
    names: roleNames(tx.roles, answers),
    readTeams: teams.read,
    readStatus: statusReader(findings.headingOf('status'), answers),
    clock: localClock(company.timeZone, findings.note),
    movesCompany:
      EXPORTED_USER_FIELDS.every((field, at) => findings.report.columns[at]?.heading === field) &&
      !(await hasUsers(tx)),
  }
  const summarise = userSummary(tx, findings, company.timeZone)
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
    // What is left of a change must pass the rules by itself.
    if (options.skipProblems && allowed.length < lines.length)
      return apply(
        allowed.map(([entry, { edit }]) => ({ entry, edit })),
        alongside,
      )
    if (await teams.create(lines)) return apply(lines, alongside)

    await mapInTurns(allowed, ([entry, effect]) => summarise(entry, effect))
    await absent.seeNewcomers(allowed)
    if (!findings.writes) {
      unsavedSuccessors.push(...allowed.flatMap(([, { edit, after }]) => (isLastingAdmin(after) ? edit : [])))
      return
    }
    const { id, effects } = await savePlan(tx, change, plan)
    roleChange = { id, size: roleChange.size + effects.filter(changesOwnAccess).length }
  }

  for await (const groups of batches) {
    const lines = (await mapInTurns(await match(groups), (one) => readUserLine(reading, one) ?? [])).flat()
    const effectOf = effectIn({ roles: { before: tx.roles, after: tx.roles } })
    const effects = await mapInTurns(lines, ({ edit }) => effectOf(edit))
    const changing: UserLine[] = []
    for (const [line, effect] of paired(lines, effects)) {
      if (!changesPerson(effect)) findings.report.unchanged++
      else (stepsDown(effect) ? steppingDown : changing).push(line)
    }
    await apply(changing)
    if (roleChange.size >= USERS_PER_ROLE_CHANGE) roleChange = { id: null, size: 0 }
  }
  if (steppingDown.length > 0) await apply(steppingDown, [...unsavedSuccessors])
  teams.report()
  await absent.report()
  return {}
}

/** The column that a rule objects to. */
function fieldOf(about: Objection['about'], effect: Effect, entry: Entry<UserField>): UserField {
  const { before, after } = effect
  if (about === 'status' || (about === 'roles' && entry.last_day && !changesOwnAccess(effect)))
    return entry.last_day && !(entry.status && before.status !== after.status) ? 'last_day' : 'status'
  if (about !== 'profile') return about
  if (before.id === 0 || before.email !== after.email) return 'email'
  if (before.externalId !== after.externalId) return 'external_id'
  return before.name === after.name ? 'title' : 'name'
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
    for (const [about, [first]] of groupBy(own, ({ objection }) => objection.about))
      findings.problem(entry, fieldOf(about, effect, entry), first?.objection.refusal.message ?? '')
    return []
  })
}
