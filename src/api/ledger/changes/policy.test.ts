import { writeFileSync } from 'node:fs'
import { expect, onTestFinished, test } from 'vitest'
import { openCompany } from '../../../../test/company.ts'
import { createDatabase } from '../../../../test/database.ts'
import { sentencesOf } from '../../../../test/log.ts'
import { createOffice } from '../../../../test/office.ts'
import { namesOf, readUser, UNDO } from '../../../../test/operations.ts'
import { runCommand } from '../../../../test/terminal.ts'
import { defaultPolicy } from '../../../policy/index.ts'
import { policyWarnings } from '../../../server/policy-warnings.ts'

const { premium, ...otherRoles } = defaultPolicy.roles
const { view_premium_content: _, ...otherPermissions } = defaultPolicy.permissions
const POLICY_EVENTS = { actionIn: ['policy.changed'] }

test('a start with a changed policy logs one event with the difference, and older events read as before', async () => {
  const { company, ada, kim, change } = await createOffice()
  await change(kim, '+premium +hiring_member')
  const before = await sentencesOf(ada)
  await company.restart(defaultPolicy)
  expect(await sentencesOf(ada)).toEqual(before)

  const { hiring_member: _, ...kept } = otherRoles
  const policy = {
    ...defaultPolicy,
    roles: {
      ...kept,
      premium: { ...premium, title: 'Gold', permissions: [...premium.permissions, 'view_orders' as const] },
    },
  }
  await company.restart(policy)
  await company.restart(policy)
  expect(await sentencesOf(ada)).toEqual([
    ...before,
    'Roledesk started with a changed policy, which dropped the role “Hiring member” (held by 1 person); edited the role “Premium” (held by 1 person): renamed it “Gold” and added “See all orders”.',
  ])
})

test('grants of a dropped role are shown and can be revoked, and its return says who regains what', async () => {
  const { company, ada, pat, kim, change } = await createOffice()
  await change([kim, pat], '+premium')
  await company.restart({ ...defaultPolicy, roles: otherRoles })
  expect(await readUser(ada, kim, 'roles { id } inactiveGrants { roleId roleTitle }')).toEqual({
    roles: [],
    inactiveGrants: [{ roleId: 'premium', roleTitle: 'Premium' }],
  })
  expect(await ada.query('{ formerRoles { title memberCount } }')).toEqual({
    formerRoles: [{ title: 'Premium', memberCount: 2 }],
  })
  expect(await namesOf(ada, { roleIn: ['premium'] })).toEqual(['Kim', 'Pat'])
  const revocation = await change(pat, '-premium')
  expect(await ada.refusal(UNDO, { id: revocation })).toMatchObject({ code: 'CONFLICT' })

  await company.restart(defaultPolicy)
  expect(await namesOf(ada, { hasPermission: 'view_premium_content' })).toEqual(['Ada', 'Kim'])
  expect((await sentencesOf(ada, POLICY_EVENTS)).at(-1)).toBe(
    'Roledesk started with a changed policy, which brought back the role “Premium”, so that Kim regains “Read premium content”.',
  )
})

test('a custom role whose permission is renamed says so, at start and in its history, until it is forgotten', async () => {
  const { company, ada, createRole } = await createOffice()
  const id = await createRole('Readers', 'view_premium_content')
  await company.restart({
    permissions: { ...otherPermissions, read_articles: { title: 'Read articles' } },
    roles: otherRoles,
  })

  expect(await policyWarnings(company.services)).toEqual([
    expect.stringMatching(/no permission "view_premium_content".*"Readers"/),
  ])
  expect(await ada.query(`{ role(id: "${id}") { permissions missingPermissions } }`)).toEqual({
    role: { permissions: [], missingPermissions: ['view_premium_content'] },
  })
  expect(await sentencesOf(ada, { roleId: id })).toEqual([
    'Ada created the role “Readers”, with “Read premium content”.',
    expect.stringContaining('edited the role “Readers”: removed “Read premium content”'),
  ])
  await ada.query(
    `mutation { updateRole(id: "${id}", version: 1, input: { title: "Readers", permissions: [read_articles], forgetMissing: true }) { id } }`,
  )
  expect(await policyWarnings(company.services)).toEqual([])
})

test.each([true, false])(
  'a forgotten --policy is pointed out, loses no role and records nothing (a server has started: %s)',
  async (served) => {
    const [{ location, remove }, folder] = [await createDatabase(), await createDatabase('sqlite')]
    onTestFinished(async () => void (await Promise.all([remove(), folder.remove()])))
    const [policyFile, usersFile] = [`${folder.location}.json`, `${folder.location}.csv`]
    const policy = { permissions: {}, roles: { clerk: { title: 'Clerk', permissions: [] } } }
    writeFileSync(policyFile, JSON.stringify(policy))
    writeFileSync(usersFile, 'email,name,roles\nkim@example.com,Kim,clerk@2999-01-01')
    if (served) await (await openCompany({ location, policy })).close()
    const withPolicy = ['--db', location, '--policy', policyFile]
    expect(await runCommand('import', 'users', usersFile, ...withPolicy)).toMatchObject({
      code: 0,
      stderr: '',
    })

    const forgotten = await runCommand('export', 'users', '--db', location)
    expect(forgotten).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('clerk@2999'),
      stderr: expect.stringContaining('--policy'),
    })
    expect(await runCommand('export', 'users', ...withPolicy)).toEqual({ ...forgotten, stderr: '' })
    writeFileSync(usersFile, forgotten.stdout)
    expect((await runCommand('import', 'users', usersFile, '--db', location)).stdout).toContain('1 unchanged')
    expect((await runCommand('export', 'audit', ...withPolicy)).stdout).not.toContain('policy.changed')
  },
)
