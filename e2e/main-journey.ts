import type { Page } from '@playwright/test'
import { ADMIN, type Desk, expect } from './fixtures.ts'

/** An administrator's morning, clicking on words as a person does. `settle` runs between the steps. */
export async function walkMainJourney(page: Page, desk: Desk, settle = async () => {}) {
  async function click(text: string | RegExp, within = page.locator('body')) {
    const target = within.getByText(text, { exact: true }).filter({ visible: true }).last()
    await target.waitFor()
    await settle()
    await target.click()
  }
  async function see(text: string | RegExp) {
    await expect(page.getByText(text).first()).toBeVisible()
    await settle()
  }
  const count = async (filter: string) =>
    (await desk.ask(ADMIN, `{ users(filter: ${filter}) { totalCount } }`)).users.totalCount

  await desk.serveCompany(120, 60)
  const [active, premium] = [await count('{ statusIn: [ACTIVE] }'), await count('{ roleIn: ["premium"] }')]

  await page.goto(`${desk.url}/sign-in`)
  await page.getByLabel('E-mail').fill(ADMIN)
  for (const _attempt of [1, 2]) {
    await page.getByLabel('Password').fill('not the password')
    await click('Sign in')
    await expect(page.getByRole('alert')).toBeVisible()
  }
  await page.goto(await desk.run('link', ADMIN, '--url', desk.url))
  await click('Sign in', page.getByRole('button'))
  await click('Skip for now')
  await see('You are the only administrator')

  await click('Users', page.getByRole('navigation', { name: 'Main' }))
  await see('1–50 of 120')
  const filters = page.getByRole('group', { name: 'Filters' })
  await click('Status', filters)
  await click('Active', page.getByRole('dialog'))
  await see(`1–50 of ${active}`)
  await page.keyboard.press('Escape')

  const boxes = page.locator('tbody').getByRole('checkbox')
  for (const row of [0, 1]) {
    await boxes.nth(row).check()
    await see(`${row + 1} selected`)
  }
  await click(`Select all ${active}`)
  await see(`All ${active} selected`)
  await click('Grant roles')
  await click('Premium', page.getByRole('dialog'))
  await see(/^Roles change for/)
  await click(`Grant to ${active} people`)
  await see(/^Roles changed for \d+ people/)
  expect(await count('{ roleIn: ["premium"] }')).toBeGreaterThan(premium)
  await click('Undo')
  await see('The change was undone.')
  expect(await count('{ roleIn: ["premium"] }')).toBe(premium)

  await page.keyboard.press('Control+k')
  await page.getByRole('combobox').pressSequentially('yara fernandez')
  await click('Yara Fernández', page.getByRole('listbox'))
  await click('Change roles')
  await click('Auditor', page.getByRole('dialog'))
  await see('Auditor, with no end date')
  await click('Save roles')
  await see('Roles changed for Yara Fernández.')
  await expect(page.getByRole('table', { name: 'Roles' })).toContainText('Auditor')

  await page.getByRole('button', { name: 'More actions' }).click()
  await click('Deactivate')
  await click('Deactivate', page.getByRole('dialog'))
  await see('Yara Fernández was deactivated.')

  await click('Orders', page.getByRole('navigation', { name: 'Main' }))
  await see('1–50 of 60')
  await page.getByRole('button', { name: 'Next page' }).click()
  await see('51–60 of 60')
}
