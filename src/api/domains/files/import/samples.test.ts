import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { createCompany } from '../../../../../test/company.ts'
import { filesOf } from '../../../../../test/files.ts'

// Made-up people, under the headings that these programs write.
const sample = (name: string) => readFileSync(`test/samples/${name}`)

async function office({ staffed = true } = {}) {
  const company = await createCompany()
  const admin = await company.addUser({ name: 'Zed', email: 'zed@example.com', roles: ['admin'] })
  const files = filesOf(admin)
  if (staffed) await files.load('users', sample('base-users.csv'))
  const listed = async (kind: string, fields: string) =>
    (await files.records(kind))
      .filter(({ name }) => name !== 'Zed')
      .map((record) =>
        fields
          .split(' ')
          .flatMap((field) => record[field] || [])
          .join(' '),
      )
  return {
    admin,
    files,
    users: (fields = 'name status roles') => listed('users', fields),
    orders: () => listed('orders', 'order_number placed_at status currency product quantity unit_price'),
  }
}

const STAFF = ['Ana Lopez active', 'Ben Okafor active', 'Cy Young deactivated']
const WITH_TITLES = ['Head of Sales', 'Accountant', 'Support agent'].map(
  (title, at) => `${STAFF[at]} ${title}`,
)

test.each([
  ['entra-id.csv', WITH_TITLES],
  ['entra-id-no-mailbox.csv', [...WITH_TITLES, 'Scanner active']],
  ['active-directory.csv', STAFF],
  ['google-workspace.csv', WITH_TITLES],
  ['keycloak-realm.json', STAFF],
  ['okta.csv', [...STAFF, 'Dee Park invited', 'Eli Stone deactivated', 'Fay Roe active']],
  ['bamboohr.csv', WITH_TITLES],
])('%s imports as it is, with nothing to warn of', async (name, expected) => {
  const { files, users } = await office({ staffed: false })
  expect((await files.load('users', sample(`layouts/${name}`))).warnings).toEqual([])
  expect(await users('name status title')).toEqual(expected)
})

test.each([
  [
    'Slack',
    'username,email,status,billing-active,userid,fullname,displayname',
    'a,$,Admin,1,U1,@,a',
    'b,$,Deactivated,0,U2,@,',
  ],
  [
    'Microsoft 365',
    'Display name,DirSyncEnabled,User principal name,Block credential',
    '@,False,$,False',
    '@,False,$,True',
  ],
  [
    "Entra's template",
    'Name [displayName] Required,User name [userPrincipalName] Required,Block sign in (Yes/No) [accountEnabled] Required',
    '@,$,No',
    '@,$,Yes',
  ],
  ['Active Directory', 'displayName,mail,userAccountControl', '@,$,66048', '@,$,514'],
  ['Workday', 'Employee ID,Worker,Email - Primary Work,Worker Status', '1,@,$,Active', '2,@,$,Terminated'],
  ['Personio', 'Vorname;Nachname;E-Mail;Status', 'Ana;Lopez;$;Aktiv', 'Cy;Young;$;Inaktiv'],
])('so does a file in the layout of %s', async (_, header, on, off) => {
  const { files, users } = await office({ staffed: false })
  const lines = [
    on.replace('@', 'Ana Lopez').replace('$', 'ana@example.com'),
    off.replace('@', 'Cy Young').replace('$', 'cy@example.com'),
  ]
  expect((await files.load('users', [header, ...lines].join('\n'))).warnings).toEqual([])
  expect(await users()).toEqual([STAFF[0], STAFF[2]])
})

const MAY = '2025-05-12T19:06:16Z'
const MARCH = '2025-03-14T00:00:00Z paid'

test.each([
  [
    'layouts/shopify.csv',
    [
      ...['Desk 1 100.00', 'Lamp 2 10.00', 'Discount 1 -10.00'].map(
        (item) => `#1001 ${MAY} paid EUR ${item}`,
      ),
      `#1002 ${MAY} refunded EUR Chair 1 50.00`,
      `#1003 ${MAY} pending EUR Chair 1 50.00`,
    ],
  ],
  [
    'layouts/stripe-payments.csv',
    ['paid', 'cancelled', 'refunded'].map(
      (status, at) => `ch_${at} 2025-05-12T02:38:54Z ${status} USD Subscription update 1 15.00`,
    ),
  ],
  ['forms/dates-1904-libreoffice.xlsx', ['A-1 2025-03-14T17:30:00Z paid USD Desk 1 10.00']],
  [
    'forms/currency-in-cell-format.xlsx',
    [`A-1 ${MARCH} EUR Desk 1 1249.50`, `A-2 ${MARCH} JPY Lamp 1 15000`],
  ],
  ['forms/order-number-format.xlsx', [`INV-0007 ${MARCH} USD Desk 1 10.00`]],
  ['forms/item-number-as-product.csv', [`A-1 ${MARCH} USD Desk 1 100.00`, `A-1 ${MARCH} USD Lamp 2 10.00`]],
  ['forms/discount-column.csv', [`A-1 ${MARCH} USD Desk 2 100.00`, `A-1 ${MARCH} USD Discount 1 -50.00`]],
  ['forms/totals-row.csv', [`A-1 ${MARCH} USD Desk 1 100.00`]],
  ['forms/return.csv', [`R-1 ${MARCH} USD Lamp 1 -27.50`]],
  [
    'forms/saved-by-libreoffice.xlsx',
    ['Desk 1 1249.50', 'Lamp 2 10.00', 'Discount 1 -156.19'].map((item) => `SO-007 ${MARCH} GBP ${item}`),
  ],
])('%s gives its orders, and a second time changes nothing', async (name, expected) => {
  const { files, orders } = await office()
  expect((await files.load('orders', sample(name))).warnings).toEqual([])
  expect(await orders()).toEqual(expected)
  expect(await files.load('orders', sample(name))).toMatchObject({ created: 0, updated: 0 })
})

test("a guest's order can be skipped, and Shopify's other statuses are known", async () => {
  const { files } = await office()
  const report = await files.send('orders', sample('layouts/shopify-guest-and-statuses.csv'), {
    skipProblems: 'true',
  })
  expect(report).toMatchObject({
    outcome: 'imported',
    skipped: { lines: 1, text: expect.stringContaining('#1004') },
  })
  expect((await files.records('orders')).slice(-3).map(({ status }) => status)).toEqual([
    'cancelled',
    'paid',
    'pending',
  ])
})

test("a time zone in a heading counts for more than the company's", async () => {
  const { admin, files, orders } = await office()
  await admin.query('mutation { updateCompany(input: { timeZone: "Asia/Tokyo" }) { name } }')
  await files.load('orders', sample('forms/utc-in-heading.csv'))
  await files.load(
    'orders',
    'Order,Email,Date (GMT+2),Item,Qty,Price\nU-2,ana@example.com,2025-05-12 02:00,Plan,1,1',
  )
  expect(await orders()).toEqual([
    expect.stringContaining('T02:38:54Z'),
    expect.stringContaining('T00:00:00Z'),
  ])
})

test.each([
  ['merged-cells.xlsx', ['Ben Okafor', 'Eve Adams', 'Fay Roe'].map((name) => `${name} deactivated auditor`)],
  ['chart-sheet.xlsx', ['Eve Adams active']],
  ['json-lines.json', ['Eve Adams active', 'Fay Roe active']],
  ['update-without-name.csv', ['Ben Okafor deactivated auditor']],
  ['title-beside-job-title.csv', []],
])('%s changes these users: %j', async (name, changed) => {
  const { files, users } = await office()
  const { created, updated } = await files.load('users', sample(`forms/${name}`))
  expect(created + updated).toBe(changed.length)
  expect(await users()).toEqual(expect.arrayContaining(changed))
})

test.each([
  ['formula-no-saved-result.xlsx', /^2 Roles.*formula was saved without its result/],
  ['stray-quotes.csv', /^2: A quote \(.\) opens here/],
])('%s is a problem that names the cause', async (name, problem) => {
  const { files } = await office()
  expect(await files.problems('users', sample(`forms/${name}`))).toEqual([expect.stringMatching(problem)])
})

test.each([
  ['hidden-row.xlsx', 'hidden'],
  ['cp949.csv', 'encoding'],
])('%s is a question about --%s', async (name, option) => {
  const { files } = await office()
  expect(await files.send('users', sample(`forms/${name}`))).toMatchObject({
    outcome: 'refused',
    questions: [{ option }],
  })
})

test.each([
  ['skip', ['Eve Adams 2099-02-01T00:00:00Z']],
  ['read', ['Eve Adams admin 2099-02-01T00:00:00Z', 'Fay Roe Buyer']],
])(
  'what LibreOffice hid or filtered is asked about, and follows the answer "%s"',
  async (hidden, expected) => {
    const { files, users } = await office({ staffed: false })
    const file = sample('forms/saved-by-libreoffice.xlsx')
    expect((await files.send('users', file)).questions).toMatchObject([
      { text: expect.stringContaining('hides row 4 and the column "Roles"') },
    ])
    await files.load('users', file, { hidden })
    expect(await users('name title roles last_day')).toEqual(expected)
  },
)

test('a changed address is warned of, and the people whom the file leaves out are listed', async () => {
  const { files } = await office()
  expect(await files.load('users', sample('forms/reimport-changed-email.csv'))).toMatchObject({
    warnings: [expect.stringMatching(/^Line 3: Ben Okafor .* same name as ben@example.com/)],
    absent: { count: 2, people: [{ email: 'ben@example.com' }, { name: 'Zed' }] },
  })
})

test('namesakes are counted in one warning, apart from those whom a later line names', async () => {
  const { files } = await office({ staffed: false })
  const lines = (domain: string) => Array.from({ length: 600 }, (_, n) => `p${n}@${domain},Name ${n}`)
  await files.load('users', ['email,name', ...lines('old.example')].join('\n'))
  const moved = ['email,name', ...lines('new.example'), 'p0@old.example,Name 0', 'p7@old.example,Name 7']
  expect((await files.load('users', moved.join('\n'))).warnings).toEqual([
    expect.stringMatching(/^Line 3: Name 1 is new, .* as p1@old.example, .* The same goes for 597 more\.$/),
  ])
})

test('a namesake may differ in accents or apostrophes, but not by a longer name', async () => {
  const { files } = await office({ staffed: false })
  const file = (domain: string, names: string[]) =>
    ['email,name', ...names.map((name, n) => `p${n}@${domain},${name}`)].join('\n')
  await files.load('users', file('old.example', ['Ann Lee', 'Bob', 'José', 'Soren', 'Zoë', 'O’Neil']))
  const moved = file('new.example', ['Ann', 'Bo', 'Jose', 'Søren', 'Zoé', "O'Neil", 'José'])
  const { warnings, absent } = await files.load('users', moved)
  expect(warnings).toEqual([
    expect.stringMatching(/^Line 4: Jose is new, .* as p2@old.example, .* The same goes for 3 more\.$/),
  ])
  expect(absent.people.map(({ name, namesakeLine }) => [name, namesakeLine ?? []].flat().join(' '))).toEqual([
    'José 4',
    'O’Neil 7',
    'Soren 5',
    'Zoë 6',
    'Ann Lee',
    'Bob',
    'Zed',
  ])
})

test('the warning names the first line with a namesake, whoever joined first', async () => {
  const { files } = await office({ staffed: false })
  await files.load('users', 'email,name\nann@old.example,Ann\nbo@old.example,Bo')
  expect((await files.load('users', 'email,name\nbo@new.example,BO\nann@new.example,Ann')).warnings).toEqual([
    expect.stringMatching(/^Line 2: .* as bo@old.example, /),
  ])
})
