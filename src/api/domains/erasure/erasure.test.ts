import { sql } from 'kysely'
import { expect, test } from 'vitest'
import { contentsOf } from '../../../../test/contents.ts'
import { filesOf } from '../../../../test/files.ts'
import { eventsOf, sentencesOf } from '../../../../test/log.ts'
import { createOffice, march } from '../../../../test/office.ts'
import {
  CHANGE_ROLES,
  grantsOf,
  namesOf,
  readUser,
  roleChange,
  SET_ACTIVE,
  SET_LEAVING,
  UNDO,
  UPDATE_USER,
} from '../../../../test/operations.ts'
import { enrol, invite, SET_PASSWORD } from '../../../../test/sign-in.ts'
import { backUp } from '../backup/back-up.ts'
import { userOfIdentity } from '../sign-in/single-sign-on/identities.ts'
import { redactionsOf } from './mentions.ts'

const ERASE = 'mutation ($id: ID!) { eraseUser(id: $id) }'

test('every name and address goes from every table, the search index and a backup, and the rest stays', async () => {
  const { company, ada, kim, pat, change, createRole, goTo } = await createOffice()
  const { db, dialect } = company.services
  const zoe = await company.addUser({ name: 'Zoë Vuković', email: 'zvuk@example.com', roles: ['admin'] })
  await change(
    kim,
    '+premium',
    await company.tokenFor(zoe, { name: "Zoë's script" }),
    'Agreed with ZOE VUKOVIC',
  )
  await zoe.query(SET_PASSWORD)
  await enrol(company, zoe)
  await ada.query(UPDATE_USER, {
    id: zoe.id,
    input: { name: 'Zoë Anne Quillfeather', email: 'zq@example.org', title: 'Falconer' },
  })
  await ada.query(UPDATE_USER, { id: kim.id, input: { title: 'Assistant to Zoë Quillfeather' } })
  await change(
    pat,
    `+${await createRole('Team of Zoë Vuković')}`,
    ada,
    'Vuković, Zoë asked (mail from ZVUK@example.com).',
  )
  await company.tokenFor(ada, { name: 'for zq@example.org' })
  const order =
    'order_number,customer_email,placed_at,product,quantity,unit_price,payment_method\nA1,zq@example.org,2026-01-01,Mug for Zoë Vuković,1,5,Visa of Quillfeather'
  await filesOf(ada).load('orders', order, { name: 'zoe_vukovic_2026.csv' })
  await filesOf(ada).text('users', { filter: '{"and":[{"search":"zoe quillfeather"}]}' })
  await company.change((tx) =>
    userOfIdentity(tx, { issuer: 'https://id.example.com', subject: 'zoe-0042', email: 'zq@example.org' }),
  )
  goTo(2)
  await ada.query(
    `mutation { setUserActive(id: ${zoe.id}, active: false, reason: "Zoë has resigned") { id } }`,
  )
  const before = await eventsOf(ada, 'id action')

  expect(await ada.query(ERASE, { id: zoe.id })).toEqual({ eraseUser: zoe.id })

  const lines: string[] = []
  await backUp(company.services, 0, async (line) => void lines.push(line))
  const traces = /zo[eë]|vukovi|quillf|zvuk|zq@|falconer/i
  expect(JSON.stringify(await contentsOf(company.services))).not.toMatch(traces)
  expect(lines.join()).not.toMatch(traces)
  expect(await namesOf(ada, { or: [{ search: 'quillf' }, { search: 'vukovic' }] })).toEqual([])
  if (dialect.name === 'sqlite') {
    const { rows } = await sql<{ block: Buffer }>`select block from user_search_data`.execute(db)
    expect(Buffer.concat(rows.map(({ block }) => block)).toString('latin1')).not.toMatch(/zq@|zvu/)
  }

  const after = await eventsOf(ada, 'id action sentence reason')
  expect(after.slice(0, -2)).toMatchObject(before)
  expect(after.at(-1).sentence).toBe('Ada removed the name and address of an erased person.')
  expect(after).toContainEqual(
    expect.objectContaining({
      sentence:
        "An erased person, through the API token “an erased person's script”, gave Kim the role “Premium”.",
      reason: 'Agreed with an erased person',
    }),
  )
  expect(await readUser(ada, zoe, 'name erased roles { id } orders { totalCount }')).toEqual({
    name: 'An erased person',
    erased: true,
    roles: [],
    orders: { totalCount: 1 },
  })
  const past = await filesOf(ada).records('access', { from: march(1), to: march(1), userId: zoe.id })
  expect(past).toMatchObject([{ name: 'An erased person', role: 'Admin', until: '2026-03-02T00:00:00Z' }])
})

test('a namesake, a longer name and names of ours are left alone, and the address is free again', async () => {
  const { company, ada, kim, change } = await createOffice()
  const [gone, namesake] = [
    await invite(ada, 'admin@example.com', 'Admin'),
    await company.addUser({ name: 'Admin' }),
  ]
  await change(kim, '+premium', ada, 'Administration, by sysadmin@example.com')
  await ada.query(`mutation { withdrawInvitation(userId: ${gone.id}) }`)
  await ada.query(ERASE, { id: gone.id })

  expect(await readUser(ada, namesake, 'name')).toEqual({ name: 'Admin' })
  expect(await sentencesOf(ada)).toContain('The command line gave Ada the role “Admin”.')
  expect(await eventsOf(ada, 'reason', { roleId: 'premium' })).toEqual([
    { reason: 'Administration, by sysadmin@example.com' },
  ])
  expect((await invite(ada, 'admin@example.com')).id).not.toBe(gone.id)
})

test('only a lasting administrator at a browser erases, and only someone who is deactivated', async () => {
  const { company, ada, kim, pat, person } = await createOffice()
  expect(await ada.refusal(ERASE, { id: kim.id })).toMatchObject({
    code: 'CONFLICT',
    message: expect.stringContaining('Deactivate'),
  })
  await ada.query(SET_ACTIVE, { id: kim.id, active: false })
  const leaver = await person('Leaver', 'admin')
  await ada.query(SET_LEAVING, { id: leaver.id, at: march(9) })
  for (const asker of [pat, leaver, await person('Temp', `admin@${march(9)}`), await company.tokenFor(ada)]) {
    expect(await asker.refusal(ERASE, { id: kim.id })).toMatchObject({ code: 'FORBIDDEN' })
    expect(await asker.query('{ session { mayErase } }')).toEqual({ session: { mayErase: false } })
  }
  expect(await ada.query('{ session { mayErase } }')).toEqual({ session: { mayErase: true } })
})

test('an erased person cannot be changed, and blocks no undo, bulk change or import of an export', async () => {
  const { ada, kim, pat, change } = await createOffice()
  const id = await change([kim, pat], '+premium')
  await ada.query(SET_ACTIVE, { id: kim.id, active: false })
  await ada.query(ERASE, { id: kim.id })

  const CONFLICT = { code: 'CONFLICT' }
  expect(await ada.refusal(SET_ACTIVE, { id: kim.id, active: true })).toMatchObject(CONFLICT)
  expect(await ada.refusal(UPDATE_USER, { id: kim.id, input: { name: 'Kim' } })).toMatchObject(CONFLICT)
  expect(await ada.refusal(CHANGE_ROLES, roleChange(kim, '+auditor'))).toMatchObject(CONFLICT)
  expect(await ada.refusal(ERASE, { id: kim.id })).toMatchObject(CONFLICT)
  await ada.query(UNDO, { id })
  await ada.query(CHANGE_ROLES, {
    input: { userIds: [], filter: { and: [] }, grant: [{ roleId: 'auditor' }] },
  })
  expect(await grantsOf(ada, pat)).toEqual(['auditor', 'people_manager'])
  expect(await filesOf(ada).load('users', await filesOf(ada).text('users'))).toMatchObject({ unchanged: 3 })
})

test.each([
  ['山田 花子', '山田花子さんの依頼', 'an erased personさんの依頼'],
  ["Seán O'Neil", 'for SEAN  O’NEIL 😀, today', 'for an erased person 😀, today'],
  ['Jørgen Groß', 'Gross, Jorgen and Jørgen Großmann', 'an erased person and Jørgen Großmann'],
  ['A (x+) [', 'a (x+) [ and axx', 'an erased person and axx'],
  ['...', 'nothing to find ...', 'nothing to find ...'],
])('%s is found in “%s”', (name, text, redacted) => {
  expect(redactionsOf([name], ['a@example.com']).anywhere(text)).toBe(redacted)
})

test.each([
  ['Zelda Quartermain', 'Asked by Zelda Marie Quartermain', 'Asked by an erased person'],
  ['Zelda Quartermain', 'zelda m. quartermain asked', 'an erased person asked'],
  [
    'Yorick Paul Vandersloot',
    'Yorick P. Vandersloot, Yorick P. van der Vandersloot',
    'an erased person, an erased person',
  ],
  ['Kim Lee', 'Kim asked Lee', 'Kim asked Lee'],
])(
  '%s is found with a middle name that was never stored, but not across other words: %s',
  (name, text, redacted) => {
    expect(redactionsOf([name], []).anywhere(text)).toBe(redacted)
  },
)

test("a search for someone's last name in an export goes when they are erased", async () => {
  const { company, ada, person } = await createOffice()
  const leaver = await person('Stephen Okonkwo')
  await filesOf(ada).records('users', { search: 'okonkwo' })
  await ada.query(SET_ACTIVE, { id: leaver.id, active: false })

  await ada.query(ERASE, { id: leaver.id })

  const events = await company.services.db.selectFrom('audit_events').selectAll().execute()
  expect(JSON.stringify(events)).toContain('records.exported')
  expect(JSON.stringify(events)).not.toMatch(/okonkwo/i)
})
