import { expect, test } from 'vitest'
import { createCompany } from '../../../../test/company.ts'
import { contentsOf } from '../../../../test/contents.ts'
import { filesOf } from '../../../../test/files.ts'
import { eventsOf, sentencesOf } from '../../../../test/log.ts'
import { createOffice, march } from '../../../../test/office.ts'
import { readUser, SET_ACTIVE, UPDATE_USER } from '../../../../test/operations.ts'
import { readAllPages } from '../../../../test/paging.ts'
import { enrol, SET_PASSWORD, SIGN_IN } from '../../../../test/sign-in.ts'
import { issueSetUpLink } from '../sign-in/links.ts'

test('an event has the name and address that its people had then', async () => {
  const { ada, pat, kim, change } = await createOffice()
  await change(kim, '+hiring_member', pat)
  await pat.query(UPDATE_USER, { id: pat.id, input: { name: 'Boss', email: 'boss@example.com' } })
  const filter = { actorId: pat.id, subjectId: kim.id }
  expect(await eventsOf(ada, 'sentence actorName actorEmail actor { name }', filter)).toEqual([
    {
      sentence: 'Pat gave Kim the role “Hiring member”.',
      actorName: 'Pat',
      actorEmail: 'pat@example.com',
      actor: { name: 'Boss' },
    },
  ])
  expect(await filesOf(ada).records('audit', filter)).toMatchObject([{ actor: 'pat@example.com' }])
})

test('a grant that ends is logged once, at its end date, without anybody writing', async () => {
  const { ada, kim, change, goTo } = await createOffice()
  await change(kim, `+auditor@${march(3)}`)
  goTo(5)
  const ended = [
    {
      at: march(3),
      source: 'SERVER',
      actor: null,
      sentence: "Roledesk ended Kim's role “Auditor” on its end date.",
    },
  ]
  for (const _ of [1, 2])
    expect(await eventsOf(ada, 'at source actor { id } sentence', { actionIn: ['grant.expired'] })).toEqual(
      ended,
    )
})

test('a change by a token names it, and so does its end with its owner', async () => {
  const { company, ada, pat, kim, change } = await createOffice()
  await change(kim, '+hiring_member', await company.tokenFor(pat, { name: 'HR sync' }))
  await ada.query(SET_ACTIVE, { id: pat.id, active: false })
  expect((await eventsOf(ada, 'source tokenName sentence')).slice(-3)).toEqual([
    {
      source: 'TOKEN',
      tokenName: 'HR sync',
      sentence: 'Pat, through the API token “HR sync”, gave Kim the role “Hiring member”.',
    },
    { source: 'PERSON', tokenName: null, sentence: 'Ada deactivated Pat.' },
    { source: 'PERSON', tokenName: null, sentence: "Ada revoked Pat's API token “HR sync”." },
  ])
})

test('wrong passwords and codes are seen, and take no more room for being many', async () => {
  const { company, ada, kim } = await createOffice()
  await kim.query(SET_PASSWORD)
  const app = await enrol(company, kim)
  const guess = (email: string) => company.visitor().refusal(SIGN_IN, { email, password: 'not the password' })
  const rowCount = async () => {
    const { attempts: _, ...tables } = await contentsOf(company.services)
    return Object.values(tables).flat().length
  }
  await guess(kim.email)
  await guess('nobody@example.com')
  const rows = await rowCount()
  for (const other of ['a', 'b', 'c']) await Promise.all([guess(kim.email), guess(`${other}@example.com`)])
  await company.visitor().refusal(SIGN_IN, { email: kim.email, code: app.wrongCode() })
  expect(await rowCount()).toBe(rows)
  expect(await readUser(ada, kim, 'failedSignIns { count }')).toEqual({ failedSignIns: { count: 5 } })

  await company.visitor().query(SIGN_IN, { email: kim.email, code: app.code() })
  await company.visitor().refusal(SIGN_IN, { email: kim.email, code: app.wrongCode() })
  expect((await sentencesOf(ada, { subjectId: kim.id })).slice(-3)).toEqual([
    'Someone entered a wrong password for Kim.',
    'Kim signed in with a password, after 5 failed attempts.',
    'Someone entered a wrong two-step code for Kim.',
  ])
})

test('setting up through the browser is logged as the set-up', async () => {
  const company = await createCompany()
  const [token, browser] = [await company.change(issueSetUpLink), company.visitor()]
  await browser.query(
    `mutation { setUp(token: "${token}", input: { name: "Ada", email: "ada@example.com", companyName: "Acme" }) { id } }`,
  )
  expect((await eventsOf(browser, 'source sentence')).slice(0, 2)).toEqual([
    { source: 'SET_UP', sentence: 'The set-up added Ada.' },
    { source: 'SET_UP', sentence: 'The set-up gave Ada the role “Admin”.' },
  ])
})

test("the log filters by role and by permission, and a person's history has the edits to their roles", async () => {
  const { ada, kim, pat, change, createRole, editRole, deleteRole } = await createOffice()
  const role = await createRole('Desk', 'view_users')
  await change(pat, `+${role}`)
  await editRole(role, 'Desk', 'view_users', 'view_sales_report')
  await change(kim, `+${role}`)
  await editRole(role, 'Counter', 'view_users', 'view_sales_report')
  await change(kim, `-${role} +premium`)
  await editRole(role, 'Counter', 'view_users')
  await deleteRole(role)
  const story = await sentencesOf(ada, { roleId: role })
  const [, , widened, given, renamed, taken, narrowed] = story
  expect(story).toHaveLength(9)

  const admin = 'The command line gave Ada the role “Admin”.'
  expect(await sentencesOf(ada, { permission: 'view_sales_report' })).toEqual([
    admin,
    widened,
    given,
    taken,
    narrowed,
  ])
  expect(await sentencesOf(ada, { permission: 'view_sales_report', subjectId: kim.id })).toEqual([
    given,
    taken,
  ])
  for (const key of ['subjectId', 'personId']) {
    expect((await sentencesOf(ada, { [key]: kim.id, withRoleEdits: true })).slice(2)).toEqual([
      given,
      renamed,
      taken,
    ])
  }
  expect(await readAllPages(ada, 'auditEvents', `filter: { roleId: "${role}" }`, 'id', 2)).toHaveLength(9)
  expect(
    await readAllPages(ada, 'auditEvents', `filter: { personId: ${pat.id}, withRoleEdits: true }`, 'id', 2),
  ).toHaveLength(8)
})
