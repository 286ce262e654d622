import { expect, test } from 'vitest'
import { companyWithFiles, filesOf, refusalOf } from '../../../../../test/files.ts'

const ORDERS = `order_number,customer_email,placed_at,currency,payment_method,product,category,quantity,unit_price
1,kim@example.com,2025-10-26T22:30:00Z,USD,Cash,Refund,,1,-5.00
1,kim@example.com,2025-10-26T22:30:00Z,USD,Cash,Tea,Kitchen,2,3.5
2,ada@example.com,2025-10-26T23:00:00Z,JPY,Visa,Pen,Office,1,1200
3,kim@example.com,2025-10-20T10:00:00Z,KWD,Visa,Pen,Office,1,1.250`

async function shop() {
  const all = await companyWithFiles()
  await all.files.load('users', 'email,name,title,roles\nkim@example.com,=1+1,Łucja; @home,auditor')
  await all.files.load('orders', ORDERS)
  return all
}

test('opens in Excel: marked as UTF-8, formulas as text, amounts as numbers with their own digits', async () => {
  const { files } = await shop()
  expect(await files.text('users')).toBe(
    '\ufeffemail,name,title,status,roles\r\nada@example.com,Ada,,active,admin\r\nkim@example.com,\'=1+1,"Łucja; @home",active,auditor\r\n',
  )
  const lines = (await files.text('orders')).trim().split('\r\n')
  expect(lines.map((line) => line.split(',').at(-1))).toEqual([
    'unit_price',
    '-5.00',
    '3.50',
    '1200',
    '1.250',
  ])
  expect((await files.get('users')).headers.get('content-disposition')).toMatch(
    /^attachment; filename="users-.*\.csv"$/,
  )
})

test("follows the list's filter, and gives whole orders", async () => {
  const { files } = await shop()
  const numbers = async (filter: object) =>
    (await files.records('orders', filter)).map((line) => line.order_number)
  expect(
    await numbers({ placed: { from: '2025-10-26', to: '2025-10-26' }, timeZone: 'Europe/Berlin' }),
  ).toEqual(['1', '1'])
  expect(await numbers({ categoryIn: ['Kitchen'] })).toEqual(['1', '1'])
  expect(await numbers({ search: 'nobody' })).toEqual([])
  expect(await files.records('users', { roleIn: ['auditor'] })).toMatchObject([{ name: '=1+1' }])
})

test.each(['{', '{"rolein":[]}', '{"roleIn":["nope"]}', '{"search":"\\u0000"}'])(
  'refuses the filter %s before the file begins',
  async (filter) => {
    const { files } = await companyWithFiles()
    expect(await refusalOf(files.get('users', { filter }))).toMatchObject({
      status: 400,
      code: 'BAD_USER_INPUT',
    })
  },
)

test('holds only what the viewer may see, and importing that loses nothing', async () => {
  const { files, filesWith } = await shop()
  const whole = await files.text('orders')
  const narrow = await (await filesWith('export_records', 'view_orders')).text('orders')
  expect(narrow).not.toMatch(/kim@|Cash|Visa/)
  expect(await files.load('orders', narrow)).toMatchObject({ unchanged: 3 })
  expect(await files.text('orders')).toBe(whole)
  expect(await (await filesWith('export_records')).records('orders')).toMatchObject([{ order_number: '2' }])
})

test('needs export_records, and the right to see the list', async () => {
  const { company, filesWith } = await companyWithFiles()
  expect(await refusalOf(filesOf(company.visitor()).get('orders'))).toMatchObject({ status: 401 })
  expect(await refusalOf((await filesWith('view_users')).get('users'))).toMatchObject({
    permission: 'export_records',
  })
  const exporter = await filesWith('export_records')
  expect(await refusalOf(exporter.get('users'))).toMatchObject({ permission: 'view_users' })
  expect(await refusalOf(exporter.get('audit'))).toMatchObject({ permission: 'view_audit_log' })
})

test('a download that is not being read blocks nobody, and is cut off when its reader loses access', async () => {
  const { company, admin } = await companyWithFiles()
  const crowd = Array.from({ length: 900 }, (_, n) => `p${n}@example.com,P`)
  await filesOf(admin).load('users', ['email,name', ...crowd].join('\n'))
  const biller = await company.addUser({ roles: ['billing_member'] })
  const reader = (await filesOf(biller).get('users')).body?.getReader()
  await reader?.read()

  await admin.query(
    'mutation ($id: ID!) { changeRoles(input: { userIds: [$id], revoke: ["billing_member"] }) { id } }',
    { id: biller.id },
  )
  await expect(async () => {
    while (!(await reader?.read())?.done);
  }).rejects.toThrow('Your access changed')
})

test('the templates import as they are', async () => {
  const { admin, files } = await companyWithFiles()
  for (const kind of ['users', 'orders']) {
    const template = await (await admin.fetch(`/files/template/${kind}`)).text()
    expect(await files.load(kind, template)).toMatchObject({ created: 1, access: [] })
  }
})

test('the audit log says who did what, follows its filter, and hides people from those who may not see them', async () => {
  const { files, filesWith } = await shop()
  await files.load('users', 'email,name\nkim@example.com,Kim Lee')
  const filter = { actionIn: ['user.updated'] }
  expect(await files.records('audit', filter)).toMatchObject([
    {
      actor: 'ada@example.com',
      subject: 'kim@example.com',
      description: expect.stringMatching(/^Ada changed =1\+1's name/),
      before: '=1+1',
      after: 'Kim Lee',
    },
  ])
  const narrow = await (await filesWith('export_records', 'view_audit_log')).text('audit')
  expect(narrow).toContain('user.updated,ada@example.com,(hidden)')
  expect(narrow).not.toMatch(/kim|=1\+1/i)
  expect(await files.records('audit', { actionIn: ['records.exported'] })).toHaveLength(3)
})
