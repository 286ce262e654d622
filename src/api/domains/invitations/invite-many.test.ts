import { expect, test } from 'vitest'
import type { createCompany } from '../../../../test/company.ts'
import { companyWithFiles } from '../../../../test/files.ts'
import { CHANGE_ROLES, namesOf, readUser, roleChange } from '../../../../test/operations.ts'
import { tokenOf, USE_LINK } from '../../../../test/sign-in.ts'
import { DAY } from '../../values/time.ts'

const INVITE = `mutation ($ids: [ID!]! = [], $filter: UserFilter, $by: Delivery! = FILE) {
  inviteUsers(userIds: $ids, filter: $filter, by: $by) { invitedCount csv onlyLink { link } notMailed { name } } }`
const EVERYBODY = { filter: {} }

async function withImportedPeople(options?: Parameters<typeof createCompany>[0]) {
  const { company, admin, files } = await companyWithFiles(options)
  await files.load(
    'users',
    'email,name,roles,status\nbo@example.com,=Bo,,active\ncy@example.com,Cy,auditor,active\ndi@example.com,Di,,deactivated',
  )
  return { company, admin }
}

const linksIn = (csv: string) => csv.match(/http[^,]+/g) ?? []

test('imported people have no way in, then a link, and are established once they use it', async () => {
  const { company, admin } = await withImportedPeople()
  expect(await namesOf(admin, { wayIn: 'NONE' })).toEqual(['=Bo', 'Cy', 'Di'])

  const { inviteUsers } = await admin.query(INVITE, EVERYBODY)
  expect(inviteUsers).toMatchObject({ invitedCount: 2, onlyLink: null })
  expect(await namesOf(admin, { wayIn: 'LINK' })).toEqual(['=Bo', 'Cy'])

  const browser = company.visitor()
  await browser.query(USE_LINK, tokenOf(linksIn(inviteUsers.csv)[1]))
  expect((await browser.query('{ me { name roles { id } } }')).me).toEqual({
    name: 'Cy',
    roles: [{ id: 'auditor' }],
  })
  expect(await namesOf(admin, { wayIn: 'ESTABLISHED' })).toEqual(['Ada', 'Cy'])

  company.advance(13 * DAY)
  expect(await namesOf(admin, { wayIn: 'NONE' })).toEqual(['=Bo', 'Di'])
})

test('a name in the file of links stays text in a spreadsheet', async () => {
  const { admin } = await withImportedPeople()
  expect((await admin.query(INVITE, EVERYBODY)).inviteUsers.csv).toContain("'=Bo")
})

test('the preview counts who is passed over, and nobody gets a link to an account with more access', async () => {
  const { company } = await withImportedPeople()
  const pat = await company.addUser({ name: 'Pat', roles: ['people_manager'] })

  const { previewInvitations } = await pat.query(
    '{ previewInvitations(userIds: [], filter: {}) { invitable { name } alreadyInCount deactivatedCount beyondReachCount } }',
  )
  expect(previewInvitations).toEqual({
    invitable: [{ name: '=Bo' }],
    alreadyInCount: 2,
    deactivatedCount: 1,
    beyondReachCount: 1,
  })

  const { csv, onlyLink } = (await pat.query(INVITE, EVERYBODY)).inviteUsers
  expect(linksIn(csv)).toEqual([onlyLink.link])
  expect(csv).not.toContain('cy@example.com')
})

test('a second file replaces the links of the first', async () => {
  const { company, admin } = await withImportedPeople()
  const [first] = linksIn((await admin.query(INVITE, EVERYBODY)).inviteUsers.csv)
  await admin.query(INVITE, EVERYBODY)

  expect(await company.visitor().refusal(USE_LINK, tokenOf(first))).toMatchObject({
    code: 'NOT_FOUND',
  })
})

test('mail is refused where the server sends none', async () => {
  const { admin } = await withImportedPeople()
  expect(await admin.refusal(INVITE, { ...EVERYBODY, by: 'MAIL' })).toMatchObject({ code: 'CONFLICT' })
  expect(await namesOf(admin, { wayIn: 'LINK' })).toEqual([])
})

test("inviting an imported person's address says who they are, so that they can be let in", async () => {
  const { admin } = await withImportedPeople()
  const { invitableId } = await admin.refusal(
    'mutation { inviteUser(input: { name: "C", email: "CY@example.com" }) { link } }',
  )
  expect(await readUser(admin, { id: invitableId }, 'name')).toEqual({ name: 'Cy' })
})

test('people have no way in again while whoever invited them could not do so', async () => {
  const { company, admin } = await withImportedPeople()
  const dee = await company.addUser({ name: 'Dee', roles: ['admin'] })
  await dee.query(INVITE, EVERYBODY)

  await admin.query(CHANGE_ROLES, roleChange(dee, '-admin', '+people_manager'))

  const { users } = await admin.query(
    '{ users(filter: { statusIn: [ACTIVE] }) { edges { node { name wayIn } } } }',
  )
  expect(users.edges.map(({ node }) => `${node.name} ${node.wayIn}`)).toEqual([
    '=Bo LINK',
    'Ada ESTABLISHED',
    'Cy NONE',
    'Dee ESTABLISHED',
  ])
  expect(await namesOf(admin, { wayIn: 'NONE' })).toEqual(['Cy', 'Di'])
})
