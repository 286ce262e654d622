import { expect, test } from 'vitest'
import type { Client } from '../../../../test/client.ts'
import { createCompany } from '../../../../test/company.ts'
import { addTeam, apply } from '../../../../test/teams.ts'
import { definePolicy } from '../../../policy/index.ts'
import { createDirectoryToken } from '../directory/index.ts'

const inUse = async (client: Client) => (await client.query('{ featuresInUse }')).featuresInUse
const REQUESTABLE =
  'mutation ($is: Boolean!) { setRequestable(input: { roleId: "auditor", requestable: $is }) }'

test('a feature is in use from its first use, for those who may see that', async () => {
  const company = await createCompany()
  const ada = await company.addUser({ roles: ['admin'] })
  const [kim, lee] = [await company.addUser(), await company.addUser()]
  expect(await inUse(ada)).toEqual([])

  const teamId = await addTeam(ada, 'Support')
  await apply(ada, { members: { teamId, add: [{ userId: kim.id, owner: true }] } })
  await company.change((tx) => createDirectoryToken(tx))
  await ada.query('mutation ($input: ReviewInput!) { startReview(input: $input) { id } }', {
    input: { title: 'Spring', teamIds: [teamId], reviewerId: ada.id, dueAt: '2099-01-01T00:00:00Z' },
  })
  expect(await inUse(ada)).toEqual(['TEAMS', 'REVIEWS', 'DIRECTORY'])
  expect([await inUse(kim), await inUse(lee)]).toEqual([['TEAMS'], []])

  await apply(ada, { deleteTeam: teamId })
  await ada.query('mutation { disconnectDirectory }')
  expect(await inUse(ada)).toEqual(['REVIEWS'])
})

test('requests are in use while something can be asked for, and afterwards for those who can see one', async () => {
  const company = await createCompany()
  const people = [
    await company.addUser({ roles: ['admin'] }),
    await company.addUser(),
    await company.addUser(),
  ]
  const [ada, kim] = people
  await ada?.query(REQUESTABLE, { is: true })
  expect(await Promise.all(people.map(inUse))).toEqual([['REQUESTS'], ['REQUESTS'], ['REQUESTS']])

  await kim?.query('mutation { requestAccess(input: { roleId: "auditor", reason: "Year end" }) { id } }')
  await ada?.query(REQUESTABLE, { is: false })
  expect(await Promise.all(people.map(inUse))).toEqual([['REQUESTS'], ['REQUESTS'], []])
})

test('soft release is in use when the policy has one', async () => {
  const permissions = { close_ticket: { title: 'Close tickets', softReleaseUntil: '2099-01-01' } }
  const company = await createCompany({ policy: definePolicy({ permissions, roles: {} }) })
  expect(await inUse(await company.addUser({ roles: ['admin'] }))).toEqual(['SOFT_RELEASE'])
  expect(await inUse(await company.addUser())).toEqual([])
})
