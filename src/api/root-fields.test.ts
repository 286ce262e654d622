import { afterAll, beforeAll, expect, test } from 'vitest'
import { type Company, openCompany, type Person } from '../../test/company.ts'
import { allRoles, builtInPermissions, defaultPolicy } from '../policy/index.ts'
import { schemaFor } from './schema.ts'

// Who may call what is written out here by role, and not worked out from the policy or the guards.
const ADMIN = ['admin']
const PEOPLE = [...ADMIN, 'people_manager']
const AUDIT = [...ADMIN, 'auditor']
const SALES = [...ADMIN, 'billing_member']
const ORDERS = [...SALES, 'auditor']
const USERS = [...ORDERS, 'people_manager', 'hiring_member']
const SIGNED_IN = [...USERS, 'premium', 'no role']
const ANYONE = [...SIGNED_IN, 'signed out']

/** A call, who gets past its guard, and the error that they then get if its arguments name nothing real. */
type Row = [call: string, allowed: string[], afterwards?: string]

// User 1 is a bystander with no role, who placed order 1. WHO is different for each caller.
const table: Record<'query' | 'mutation' | 'subscription', Row[]> = {
  query: [
    ['me { id }', ANYONE],
    ['session { id }', ANYONE],
    ['signInOptions { passwords }', ANYONE],
    ['link(token: "none") { name }', ANYONE, 'NOT_FOUND'],
    ['permissionCheck(permissions: [view_users]) { granted }', ANYONE],
    ['viewingAs { userId }', ANYONE],
    ['company { name }', SIGNED_IN],
    ['permissions { name }', SIGNED_IN],
    ['featuresInUse', SIGNED_IN],
    ['roles { id }', SIGNED_IN],
    ['role(id: "admin") { id }', SIGNED_IN],
    ['orders { totalCount }', SIGNED_IN],
    ['signIns { id }', SIGNED_IN],
    ['signIns(userId: 1) { id }', PEOPLE],
    ['order(id: 1) { id }', ORDERS],
    ['user(id: 1) { id }', USERS],
    ['users { totalCount }', USERS],
    ['sales(period: { from: "2025-01-01", to: "2025-12-31" }, currency: "USD") { __typename }', SALES],
    ['salesCurrencies', SALES],
    ['previewRoleChange(input: { userIds: [1], grant: [{ roleId: "hiring_member" }] }) { gained }', PEOPLE],
    ['previewRoleUpdate(id: "none", permissions: []) { __typename }', ADMIN, 'NOT_FOUND'],
    ['invitations { totalCount }', PEOPLE],
    ['invitation(userId: 1) { id }', PEOPLE],
    ['auditEvents { totalCount }', AUDIT],
    [
      'accessHistory(filter: { from: "2025-01-01T00:00:00Z", to: "2025-01-01T00:00:00Z" }) { totalCount }',
      AUDIT,
    ],
    ['accessHistorySureFrom', AUDIT],
    ['formerRoles { id }', USERS],
    ['administrators { canGetIn }', USERS],
    ['previewUsersActive(input: { userIds: [1], active: false }) { lost }', PEOPLE],
    ['previewInvitations(userIds: [1]) { alreadyInCount }', PEOPLE],
    ['roleEdit(roleId: "none") { id }', ADMIN],
    ['previewUndo(id: 999999) { gained }', PEOPLE, 'NOT_FOUND'],
    ['auditActions { __typename }', AUDIT],
    ['softReleases { permission }', AUDIT],
    ['apiTokens { totalCount }', ADMIN],
    ['directory { url }', ADMIN],
    ['keptApart { reason }', USERS],
    ['requestOptions { heldUntil }', SIGNED_IN],
    ['accessRequest(id: 999999) { id }', SIGNED_IN, 'NOT_FOUND'],
    ['accessRequests { totalCount }', SIGNED_IN],
    ['accessRequests(view: ALL) { totalCount }', [...PEOPLE, 'auditor']],
    ['previewRequest(id: 999999) { userCount }', SIGNED_IN, 'NOT_FOUND'],
    ['review(id: 999999) { id }', SIGNED_IN, 'NOT_FOUND'],
    ['reviews { totalCount }', SIGNED_IN],
    ['previewFinishReview(id: 999999) { digest }', PEOPLE, 'NOT_FOUND'],
    ['team(id: 999999) { id }', USERS, 'NOT_FOUND'],
    ['teams { totalCount }', USERS],
    ['resourceTypes { name }', SIGNED_IN],
    ['resource(type: "office", id: "none") { id }', USERS, 'NOT_FOUND'],
    ['resources { totalCount }', USERS],
    ['resourcesWith(permission: view_users) { everywhere }', ANYONE],
    ['previewChange(change: { roles: { userIds: [1], revoke: ["hiring_member"] } }) { userCount }', PEOPLE],
    [
      'previewChange(change: { members: { teamId: 999999, remove: [1] } }) { userCount }',
      PEOPLE,
      'NOT_FOUND',
    ],
    ['previewChange(change: { deleteTeam: 999999 }) { userCount }', ADMIN, 'NOT_FOUND'],
  ],
  mutation: [
    ['signIn(email: "WHO@example.com", password: "not the password") { id }', ANYONE, 'BAD_USER_INPUT'],
    ['signInWithLink(token: "none") { id }', ANYONE, 'NOT_FOUND'],
    [
      'setUp(token: "none", input: { name: "A", email: "a@example.com", companyName: "A" }) { id }',
      ANYONE,
      'NOT_FOUND',
    ],
    ['requestPasswordReset(email: "WHO@example.com")', ANYONE, 'CONFLICT'],
    ['signOut', ANYONE],
    ['updateAccount(name: "WHO") { id }', SIGNED_IN],
    ['setPassword(password: "short") { id }', SIGNED_IN, 'BAD_USER_INPUT'],
    ['endSignIn(id: 999999)', SIGNED_IN, 'NOT_FOUND'],
    ['endSignIn(id: 999999, userId: 1)', PEOPLE, 'NOT_FOUND'],
    ['endOtherSignIns', SIGNED_IN],
    ['endOtherSignIns(userId: 1)', PEOPLE],
    ['enableSecondFactor(code: "000000")', SIGNED_IN, 'CONFLICT'],
    ['disableSecondFactor { id }', SIGNED_IN, 'CONFLICT'],
    ['renewRecoveryCodes', SIGNED_IN, 'CONFLICT'],
    ['beginSecondFactor { __typename }', SIGNED_IN],
    ['updateCompany(input: { name: "WHO" }) { name }', ADMIN],
    ['updateUser(id: 1, input: { title: "WHO" }) { id }', PEOPLE],
    ['setUserActive(id: 1, active: true) { id }', PEOPLE],
    ['setUsersActive(input: { userIds: [1], active: true }) { lost }', PEOPLE],
    ['inviteUsers(userIds: [1], by: FILE) { invitedCount }', PEOPLE],
    ['setLeavingDate(id: 1) { id }', PEOPLE],
    ['createSignInLink(userId: 1) { link }', PEOPLE],
    ['resetSignIn(userId: 1) { link }', PEOPLE],
    ['eraseUser(id: 1)', ADMIN, 'CONFLICT'],
    ['changeRoles(input: { userIds: [1], revoke: ["hiring_member"] }) { id }', PEOPLE],
    ['undoRoleChange(id: 999999) { id }', PEOPLE, 'NOT_FOUND'],
    ['inviteUser(input: { name: "Lee", email: "WHO@example.com" }) { link }', PEOPLE],
    ['renewInvitation(userId: 1) { link }', PEOPLE, 'CONFLICT'],
    ['withdrawInvitation(userId: 1)', PEOPLE, 'CONFLICT'],
    ['createRole(input: { title: "New", permissions: [] }) { id }', ADMIN],
    [
      'updateRole(id: "none", version: 1, input: { title: "New", permissions: [] }) { id }',
      ADMIN,
      'NOT_FOUND',
    ],
    ['deleteRole(id: "none")', ADMIN, 'NOT_FOUND'],
    ['createTeam(input: { name: "New" }) { id }', ADMIN],
    ['updateTeam(id: 999999, input: { name: "New" }) { id }', ADMIN, 'NOT_FOUND'],
    ['deleteTeam(id: 999999)', ADMIN, 'NOT_FOUND'],
    ['changeMembers(input: { teamId: 999999, remove: [1] }) { id }', PEOPLE, 'NOT_FOUND'],
    ['saveResources(input: [{ type: "office", id: "oslo", title: "Oslo" }]) { id }', ADMIN],
    ['removeResource(type: "office", id: "none")', ADMIN, 'NOT_FOUND'],
    ['applyChange(change: { roles: { userIds: [1], revoke: ["hiring_member"] } }) { id }', PEOPLE],
    ['applyChange(change: { undo: 999999 }) { id }', PEOPLE, 'NOT_FOUND'],
    ['applyChange(change: { removeResource: { type: "office", id: "none" } }) { id }', ADMIN, 'NOT_FOUND'],
    ['createApiToken(input: { name: "New" }) { secret }', ADMIN],
    ['revokeApiToken(id: 999999)', ADMIN, 'NOT_FOUND'],
    ['setRequestable(input: { roleId: "premium", requestable: false })', ADMIN],
    ['requestAccess(input: { reason: "Please" }) { id }', SIGNED_IN, 'BAD_USER_INPUT'],
    ['withdrawRequest(id: 999999) { id }', SIGNED_IN, 'NOT_FOUND'],
    ['decideRequest(id: 999999, approve: true) { id }', SIGNED_IN, 'NOT_FOUND'],
    [
      'startReview(input: { title: "Q1", reviewerId: 1, dueAt: "2999-01-01T00:00:00Z" }) { id }',
      PEOPLE,
      'BAD_USER_INPUT',
    ],
    ['decideReviewItems(ids: [], keep: true)', SIGNED_IN],
    ['decideRemainingItems(reviewId: 999999, keep: true)', SIGNED_IN, 'NOT_FOUND'],
    ['finishReview(id: 999999) { id }', PEOPLE, 'NOT_FOUND'],
    ['createDirectoryToken', ADMIN],
    ['revokeDirectoryToken(id: 999999)', ADMIN, 'NOT_FOUND'],
    ['disconnectDirectory', ADMIN],
    ['linkTeam(id: 999999) { id }', ADMIN, 'NOT_FOUND'],
    ['requireTwoStep(required: false) { name }', ADMIN],
    ['startViewingAs(userId: 1) { userId }', PEOPLE],
    ['stopViewingAs', SIGNED_IN],
    ['reportDenial(input: { userId: 1, permission: view_premium_content })', USERS, 'BAD_USER_INPUT'],
  ],
  subscription: [['accessChanged { userId }', ANYONE]],
}

const rows = Object.entries(table).flatMap(([type, calls]) =>
  calls.map(([call, allowed, afterwards = 'answered']) => ({
    type,
    call,
    allowed,
    afterwards,
    field: call.split(/[ (]/)[0],
  })),
)

let company: Company
const people = new Map<string, Person>()

beforeAll(async () => {
  company = await openCompany()
  await company.addOrder({ customer: await company.addUser() })
  for (const who of SIGNED_IN)
    people.set(who, await company.addUser({ roles: who === 'no role' ? [] : [who] }))
})
afterAll(() => company.close())

async function endingOf(who: string, { type, call, field }: (typeof rows)[number]) {
  const person = people.get(who)
  // A new session, because some calls end or change the one that makes them.
  const client = person ? await company.signIn(person) : company.visitor()
  const operation = `${type} { ${call.replace('WHO', who.replace(' ', '.'))} }`
  if (type === 'subscription') {
    for await (const data of client.subscribe(operation)) return data ? 'answered' : 'refused'
  }
  const { data, errors } = await client.request(operation)
  if (!errors) return 'answered'
  expect(data, errors[0]?.message).toEqual({ [String(field)]: null })
  return errors[0]?.extensions?.code
}

test('the table has every root field and every default role', () => {
  const schema = schemaFor(defaultPolicy)
  const fields = [schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()].flatMap(
    (type) => Object.keys(type?.getFields() ?? {}).map((field) => `${type?.name.toLowerCase()} ${field}`),
  )
  expect(new Set(rows.map(({ type, field }) => `${type} ${field}`))).toEqual(new Set(fields))
  expect(new Set(SIGNED_IN)).toEqual(new Set([...allRoles(defaultPolicy).keys(), 'no role']))
})

test.each(rows)('$type $call is open to those listed, and nobody else', async (row) => {
  const denial = (who: string) => (who === 'signed out' ? 'UNAUTHENTICATED' : 'FORBIDDEN')
  const endings = []
  for (const who of ANYONE) endings.push([who, await endingOf(who, row)])
  expect(endings).toEqual(
    ANYONE.map((who) => [who, row.allowed.includes(who) ? row.afterwards : denial(who)]),
  )
})

// The default roles hold permissions in bundles, so they cannot show which of a bundle a guard asks for.
const needed = {
  update_personal_account: `signIns updateAccount setPassword endSignIn endOtherSignIns
    beginSecondFactor enableSecondFactor disableSecondFactor renewRecoveryCodes`,
  view_company_profile: 'company',
  update_company_profile: 'updateCompany',
  view_users: `user users previewRoleChange changeRoles undoRoleChange startViewingAs
    previewRoleUpdate reportDenial previewUndo accessHistory accessHistorySureFrom formerRoles`,
  invite_users: 'invitations invitation inviteUser renewInvitation withdrawInvitation',
  update_records: 'updateUser setUserActive setLeavingDate createSignInLink resetSignIn',
  update_company_user_permissions: 'previewRoleChange changeRoles undoRoleChange previewUndo startViewingAs',
  manage_roles: 'previewRoleUpdate createRole updateRole deleteRole roleEdit',
  view_orders: 'order',
  view_sales_report: 'sales salesCurrencies',
  view_audit_log: 'auditEvents auditActions softReleases accessHistory accessHistorySureFrom',
  manage_api_tokens: `apiTokens createApiToken revokeApiToken
    directory createDirectoryToken revokeDirectoryToken disconnectDirectory`,
}

test.each(Object.entries(needed))('no other permission stands in for %s', async (permission, fields) => {
  const scope = Object.keys(builtInPermissions).filter((name) => name !== permission)
  const token = await company.tokenFor(await company.addUser({ roles: ['admin'] }), { scope })
  for (const field of fields.split(/\s+/)) {
    const row = rows.find((one) => one.field === field)
    expect(await token.refusal(`${row?.type} { ${row?.call} }`), field).toMatchObject({
      code: 'FORBIDDEN',
      permission,
    })
  }
})

test("a role's number of members needs view_users", async () => {
  const as = (role: string) => company.signIn(people.get(role) as Person)
  const count = '{ role(id: "premium") { memberCount } }'
  expect(await (await as('hiring_member')).query(count)).toEqual({ role: { memberCount: 1 } })
  expect(await (await as('premium')).refusal(count)).toMatchObject({ permission: 'view_users' })
})
