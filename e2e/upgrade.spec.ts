import type { Page } from '@playwright/test'
import { OWNER, PASSWORD, storedAnswers } from '../test/released-company/answers.ts'
import { loadReleasedCompany, POLICY_FILE } from '../test/released-company/load.ts'
import { expect, expectAccessible, test } from './fixtures.ts'

const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click()

async function chooseDay(page: Page, day: string) {
  await page.getByRole('button', { name: /^Dates/ }).click()
  await page.getByLabel('From').fill(day)
  await page.getByLabel('To', { exact: true }).fill(day)
  await press(page, 'Apply')
}

test('a company from version 0.1.0 is upgraded, and past access shows who held what before and after', async ({
  desk,
  page,
}) => {
  await loadReleasedCompany(desk.location)
  await desk.serve('--policy', POLICY_FILE)
  const rows = page.locator('tbody tr')

  await page.goto(`${desk.url}/users`)
  await page.getByLabel('E-mail').fill(OWNER)
  await page.getByLabel('Password').fill(PASSWORD)
  await press(page, 'Sign in')
  await page.getByRole('link', { name: 'Gus Amari' }).click()
  await press(page, 'Change roles')
  await page.getByRole('checkbox', { name: 'Billing' }).uncheck()
  await page.getByRole('checkbox', { name: 'Manager' }).check()
  await page.getByLabel('Reason').fill('Runs the new branch')
  await expect(page.getByRole('list', { name: 'Loses' })).toHaveText('See payment methods')
  await press(page, 'Save roles')
  await expect(page.getByRole('table', { name: 'Roles' }).getByRole('link')).toHaveText([
    'Clerk',
    'Manager',
    'Front desk',
  ])

  await page.getByRole('link', { name: 'Past access' }).click()
  await expect(page.getByText('This history is sure from')).toBeVisible()
  const thisYear = new Date().getUTCFullYear()
  await expect(rows).toHaveText([
    /Auditor Assumed.*2025.*2025.*Olga Brandt.*Reason: Audit/,
    /Auditor Assumed.*2025.*2025.*Olga Brandt/,
    /Front desk(?! Assumed).*2025.*No end date.*Olga Brandt/,
    /Clerk Assumed.*2025.*No end date.*Mark Oduya.*Reason: Saturdays/,
    /Billing Assumed.*2025.*Until \w+ \d+, 2025/,
    new RegExp(`Billing Assumed.*2025.*Until \\w+ \\d+, ${thisYear}`),
    new RegExp(`Manager(?! Assumed).*${thisYear}.*No end date.*Olga Brandt.*Reason: Runs the new branch`),
  ])
  await expectAccessible(page)

  await page.goto(`${desk.url}/audit/access`)
  await press(page, 'Permission')
  await page.getByRole('checkbox', { name: 'See payment methods' }).check()
  const renaming = storedAnswers().moments.find(({ label }) => label === 'it is renamed and loses one')
  await chooseDay(page, renaming?.at.slice(0, 10) ?? '')
  await expect(rows).toHaveText([
    /Bea Lindqvist.*Billing.*Olga Brandt undid a change/,
    /Carl Núñez.*Seasonal staff.*Began later: Olga Brandt edited the role “Temps”/,
    /Dina Roth.*Now called Dina Roth-Keller.*Billing.*Reason: Year end/,
    /Dina Roth.*Seasonal staff/,
    /Olga Brandt.*Admin/,
  ])

  await chooseDay(page, '2098-01-01')
  await expect(rows).toHaveText([
    /Bea Lindqvist.*Admin/,
    /Carl Núñez.*Billing/,
    /Emil Sato-Berg.*Billing/,
    /Olga Brandt.*Admin/,
  ])
})
