import { expect, test } from 'vitest'
import { filesOf } from '../../../../../test/files.ts'
import { eventsOf, sentencesOf } from '../../../../../test/log.ts'
import { createOffice, march } from '../../../../../test/office.ts'
import { grantsOf, namesOf, roleChange, SET_LEAVING, UPDATE_USER } from '../../../../../test/operations.ts'
import { invite, USE_LINK, whoIs } from '../../../../../test/sign-in.ts'

const KIM = 'email,name,roles\nkim@example.com,Kim,'
const ORDER = 'order_number,customer_email,placed_at,product,quantity,unit_price\n'

test.each([
  ['auditor@never', 'auditor'],
  ['auditor@2026-04-01', 'auditor@2026-04-01T00:00:00Z'],
])('a role that has run out is not granted by the same file, but by %s', async (cell, granted) => {
  const { ada, kim, change, goTo } = await createOffice()
  const files = filesOf(ada)
  await files.load('users', `${KIM}auditor`)
  await change(kim, `+auditor@${march(5)}`)
  goTo(6)
  const stays = {
    unchanged: 1,
    notes: [
      expect.stringMatching(/^Line 2: kim@example.com stays without Auditor.*2026-03-05.*auditor@never/),
    ],
  }
  expect(await files.send('users', `${KIM}auditor`, { dryRun: 'true' })).toMatchObject(stays)
  await change(kim, '+premium')
  await change(kim, '-premium')
  expect(await files.load('users', `${KIM}auditor`)).toMatchObject(stays)
  expect(await grantsOf(ada, kim)).toEqual([])

  await files.load('users', KIM + cell)
  expect(await grantsOf(ada, kim)).toEqual([granted])
})

test('an export from before someone joined, or left, takes neither back', async () => {
  const { company, ada, kim, goTo } = await createOffice()
  const lee = await invite(ada, 'lee@example.com', 'Lee')
  await ada.query(SET_LEAVING, { id: kim.id, at: march(3) })
  const exported = await filesOf(ada).text('users')
  const browser = company.visitor()
  await browser.query(USE_LINK, lee.copy)
  goTo(4)

  expect(await filesOf(ada).load('users', exported)).toMatchObject({
    updated: 0,
    notes: [
      expect.stringContaining('kim@example.com stays deactivated'),
      expect.stringContaining('lee@example.com stays active'),
    ],
  })
  expect(await whoIs(browser)).toBe(lee.id)
  expect(await namesOf(ada, { statusIn: ['DEACTIVATED'] })).toEqual(['Kim'])
})

test('someone who has taken the address of a joiner is named before it is given a role', async () => {
  const { ada, pat } = await createOffice()
  await pat.query(UPDATE_USER, { id: pat.id, input: { email: 'joiner@example.com' } })
  const { changes } = await filesOf(ada).send('users', 'email,name,roles\njoiner@example.com,Joiner,admin', {
    dryRun: 'true',
  })
  expect(changes).toMatchObject([{ custodians: ['Pat'], ownAddressUnconfirmed: true }])
  const preview =
    'query ($input: RoleChangeInput!) { previewRoleChange(input: $input) { ownAddressUnconfirmed } }'
  expect(await ada.query(preview, roleChange(pat, '+admin'))).toEqual({
    previewRoleChange: [{ ownAddressUnconfirmed: true }],
  })
})

test("an order's customer is changed only by someone who may see how it was paid", async () => {
  const { company, ada, kim, person } = await createOffice()
  const both = await person('Both', 'people_manager', 'auditor')
  await company.addOrder({ customer: kim, number: 'A1' })
  const line = (customer: { email: string }) => `${ORDER}A1,${customer.email},2025-06-01,Thing,2,1.00`
  for (const dryRun of ['true', 'false']) {
    expect(await filesOf(both).problems('orders', line(both), { dryRun })).toEqual([
      expect.stringMatching(/^2 customer_email .*See payment methods/),
    ])
  }
  await filesOf(both).load('orders', line(kim))
  await filesOf(ada).load('orders', line(both))
})

test('the log names every order that an import changed, to those who may see orders', async () => {
  const { ada, person, createRole } = await createOffice()
  const numbers = Array.from({ length: 700 }, (_, index) => `A${index}`)
  const file = (quantity: number) =>
    ORDER + numbers.map((number) => `${number},kim@example.com,2025-06-01,Thing,${quantity},1`).join('\n')
  await filesOf(ada).load('orders', file(1))
  await filesOf(ada).load('orders', file(2))

  const filter = { actionIn: ['records.imported', 'orders.updated'] }
  expect((await sentencesOf(ada, filter)).join().match(/A\d+/g)?.sort()).toEqual(numbers.toSorted())
  const reader = await person('Reed', await createRole('Readers', 'view_audit_log'))
  expect(JSON.stringify(await eventsOf(reader, 'sentence after', filter))).not.toMatch(/A\d/)
})
