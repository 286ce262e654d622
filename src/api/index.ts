// The front door: all that the server and the preview may use.

export { type Api, createApi } from './api.ts'
export { CHANGE_CHANNEL, postgres, sqlite } from './db/dialect.ts'
export { databaseFault, isLocked, isReadOnly } from './db/faults.ts'
export { migrate } from './db/migrate.ts'
export { type ChangeNotices, pollChanges } from './db/poll-changes.ts'
export { probeDatabase } from './db/probe.ts'
export { type Db, LOCK_PATIENCE, type Scratch, type Store } from './db/store.ts'
export type { Tables } from './db/tables.ts'
export { backUp, damaged, restore } from './domains/backup/index.ts'
export { updateCompany } from './domains/company/index.ts'
export { ADMINISTRATOR, DEMO_SIZE, fillCompany } from './domains/demo/index.ts'
export { createDirectoryToken, OVERLAP_DAYS } from './domains/directory/index.ts'
export {
  counted,
  DATE_ORDERS,
  DECIMAL_MARKS,
  EXPORT_FORMATS,
  EXPORT_KINDS,
  type ExportFormat,
  type ExportKind,
  exportFile,
  HIDDEN_PARTS,
  IMPORT_KINDS,
  type ImportKind,
  type ImportOptions,
  type ImportReport,
  instantsOf,
  type Offer,
  type Problem,
  type Progress,
  type Question,
  type RecordChange,
  readImport,
  type Source,
} from './domains/files/index.ts'
export { itemColumns } from './domains/orders/index.ts'
export {
  endSession,
  forgetIdentities,
  issueLink,
  issueSetUpLink,
  linkUrl,
  sealSecondFactors,
  sessionCookie,
  startSession,
} from './domains/sign-in/index.ts'
export { createTeam } from './domains/teams/index.ts'
export { issueToken } from './domains/tokens/index.ts'
export { ensureAdministrator, hasUsers } from './domains/users/index.ts'
export type { Context, Visit } from './graphql/context.ts'
export { type KeptQueries, type KeptQuery, MOST_KEPT } from './graphql/kept-queries.ts'
export { LIMITS } from './graphql/limits/limits.ts'
export { fieldsWithinLimits } from './graphql/limits/shape.ts'
export type { Call, Events, Reply } from './graphql/protocol.ts'
export { failureResponse } from './graphql/route.ts'
export type {
  Identity,
  Letter,
  Log,
  Mail,
  Passwords,
  SecretBox,
  Services,
  SessionJar,
  SingleSignOn,
} from './graphql/services.ts'
export { COMMAND_LINE } from './ledger/caller.ts'
export { newcomer } from './ledger/changes/change.ts'
export {
  comparedWithRecordedPolicy,
  recordedPolicyId,
  recordPolicy,
  savePolicy,
} from './ledger/changes/policy.ts'
export { savePerson } from './ledger/changes/save.ts'
export type { Core } from './ledger/core.ts'
export { countIdleGrants, countMembers, type RoleCounts } from './ledger/evaluator/counts.ts'
export { hasStatus, lastingAdminIds } from './ledger/evaluator/in-sql.ts'
export { findUserId, loadPerson, loadPersonByEmail } from './ledger/evaluator/people.ts'
export { loadRoles } from './ledger/evaluator/roles.ts'
export { findTeam } from './ledger/evaluator/teams.ts'
export { loadViewer } from './ledger/evaluator/viewer.ts'
export { loadRoleHistory } from './ledger/history/role-history.ts'
export { type Transaction, transact } from './ledger/transaction.ts'
export { schemaFor } from './schema.ts'
export { emailAddress } from './values/email.ts'
export { sortableAmount } from './values/money.ts'
export { networkOf } from './values/network.ts'
export { forbidden, isRefusal, refusal } from './values/refusal.ts'
export { hashSecret } from './values/secrets.ts'
export { DAY } from './values/time.ts'
