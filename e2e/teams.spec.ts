import { ADMIN, expect, expectAccessible, test } from './fixtures.ts'

const OWNER = 'olive@example.com'

test('an admin sets a team up on one office, and its owner’s open page follows', async ({
  page,
  desk,
  browser,
}) => {
  await desk.serveCompany(30, 10)
  await desk.signIn(page)
  const press = (name: string, on = page) => on.getByRole('button', { name, exact: true }).click()
  await desk.ask(ADMIN, `mutation { inviteUser(input: { name: "Olive Oak", email: "${OWNER}" }) { link } }`)
  const theirs = await (await browser.newContext()).newPage()
  await desk.signIn(theirs, OWNER)
  await theirs.goto(desk.url)
  await expect(theirs.getByText('You have no role yet.')).toBeVisible()

  await page.goto(`${desk.url}/roles`)
  await page.getByRole('link', { name: 'Resources' }).click()
  await press('New resource')
  await page.getByLabel('Name', { exact: true }).fill('Oslo')
  await page.getByLabel('Id', { exact: true }).fill('no/oslo.1')
  await press('Add resource')
  await page.getByRole('navigation', { name: 'Main' }).getByRole('link', { name: 'Resources' }).waitFor()

  await page.getByRole('navigation', { name: 'Main' }).getByRole('button', { name: 'More' }).click()
  await page.getByRole('link', { name: 'Teams' }).click()
  await press('New team')
  await page.getByLabel('Name', { exact: true }).fill('Oslo panel')
  await press('Create team')
  await press('Change roles')
  await page.getByRole('checkbox', { name: 'Hiring member' }).check()
  await press('Only for some offices: Hiring member')
  await page.getByRole('combobox', { name: 'Find by name or id' }).fill('osl')
  await page.getByRole('option', { name: /Oslo/ }).click()
  await expect(page.getByText('does not give “See users”')).toBeVisible()
  await expectAccessible(page)
  await press('Save roles')

  await press('Add people')
  await page.getByRole('combobox', { name: 'Find a person' }).fill('olive oak')
  await page.getByRole('option', { name: /Olive Oak/ }).click()
  await press('Add 1 person')
  await expect(theirs.getByText('Hiring member on Oslo, through the team Oslo panel')).toBeVisible()

  await press('Membership of Olive Oak')
  await page.getByRole('menuitem', { name: 'Edit membership' }).click()
  await page.getByRole('checkbox', { name: 'Owner' }).check()
  await press('Save membership')
  await theirs.getByRole('link', { name: 'Teams' }).click()
  await theirs.getByRole('link', { name: 'Oslo panel' }).click()
  await press('Add people', theirs)
  await theirs.getByRole('textbox', { name: 'E-mail' }).fill(ADMIN)
  await theirs.keyboard.press('Enter')
  await press('Add 1 person', theirs)
  await expect(theirs.getByRole('row', { name: /Alex Morgan/ })).toBeVisible()
  await expectAccessible(theirs)

  await page.getByRole('link', { name: 'Oslo', exact: true }).click()
  await page.reload()
  await expect(page.getByText('Office. Your applications know it as “no/oslo.1”.')).toBeVisible()
  await expect(page.getByRole('row', { name: /Oslo panel/ })).toBeVisible()
  await expectAccessible(page)
  await theirs.context().close()
})

test('on a phone, a member’s menu stays in view beside the whole of an end date', async ({ page, desk }) => {
  await desk.serveCompany(20, 10)
  await desk.signIn(page)
  const { createTeam } = await desk.ask(ADMIN, 'mutation { createTeam(input: { name: "Panel" }) { id } }')
  await desk.ask(
    ADMIN,
    'mutation { updateUser(id: 2, input: { name: "Maximiliana Featherstonehaugh" }) { id } }',
  )
  await desk.ask(ADMIN, 'mutation ($input: MemberChangeInput!) { changeMembers(input: $input) { id } }', {
    input: { teamId: createTeam.id, add: [{ userId: '2', expiresAt: '2999-11-28T12:30:00Z' }] },
  })
  await page.setViewportSize({ width: 390, height: 1400 })
  await page.goto(`${desk.url}/teams/${createTeam.id}`)

  await expect(page.getByRole('button', { name: /^Membership of/ })).toBeInViewport({ ratio: 1 })
  const end = page.getByText(/^Nov 28, 2999, /)
  await expect(end).toBeInViewport({ ratio: 1 })
  expect(await end.evaluate((text) => text.scrollWidth - text.clientWidth)).toBe(0)
})

test('on a phone, what a dropped column says stands in full under the row’s name', async ({ page, desk }) => {
  await desk.serve('--demo')
  await desk.signIn(page)
  const team = 'Night and weekend cover for the warehouse'
  const { createTeam } = await desk.ask(ADMIN, `mutation { createTeam(input: { name: "${team}" }) { id } }`)
  await desk.ask(
    ADMIN,
    `mutation ($id: ID!) {
      changeMembers(input: { teamId: $id, add: [{ userId: 1 }] }) { id }
      changeRoles(input: { userIds: [], teamIds: [$id], grant: { roleId: "hiring_member",
        on: { type: "office", id: "toronto" }, expiresAt: "2999-11-28T12:30:00Z" } }) { id } }`,
    createTeam,
  )
  await page.setViewportSize({ width: 390, height: 1400 })

  for (const [path, name] of [
    ['/resources/office/toronto', /until Nov 28, 2999/],
    ['/users/1', `on Toronto, through ${team}`],
    ['/directory', /Last used|Never used/],
  ] as const) {
    await page.goto(desk.url + path)
    const cell = page.getByRole('cell', { name }).first()
    await expect(cell).toBeVisible()
    expect(await cell.evaluate((box) => box.scrollWidth - box.clientWidth), path).toBe(0)
  }
})
