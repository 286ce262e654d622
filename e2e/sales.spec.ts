import { ADMIN, expect, expectAccessible, test } from './fixtures.ts'

const dollars = (amount: string) =>
  Number(amount).toLocaleString('en-US', { style: 'currency', currency: 'USD' })

test('an admin compares a period with another, and follows a category to its orders', async ({
  page,
  desk,
}) => {
  await desk.serveCompany()
  await desk.signIn(page)
  const { sales, orders } = await desk.ask(
    ADMIN,
    `query ($year: DateRange! = { from: "2025-01-01", to: "2025-12-31" }) {
      sales(period: $year, compareTo: { from: "2024-01-01", to: "2024-12-31" }, currency: "USD", categories: ["Kitchen"]) {
        total { value { amount } compareValue { amount } difference { amount } } }
      orders(filter: { placed: $year, currency: "USD", statusIn: [PAID], categoryIn: ["Kitchen"] }) { totalCount } }`,
  )
  const kitchen = page.getByRole('row', { name: /Kitchen/ })

  await page.goto(`${desk.url}/sales?from=2020-01-01&to=2020-12-31`)
  await expect(page.getByText('No sales in this period')).toBeVisible()

  await page.goto(`${desk.url}/sales?from=2025-01-01&to=2025-12-31`)
  await expect(kitchen.getByRole('cell')).toHaveText(['Kitchen', dollars(sales.total.value.amount)])
  await expect(page.getByRole('img', { name: /Bar chart/ })).toContainText('Kitchen')

  await page.getByRole('switch', { name: 'Compare' }).click()
  await page.getByRole('combobox', { name: 'Compare with' }).selectOption('Year before')
  await expect(kitchen).toContainText(dollars(sales.total.compareValue.amount))
  await expect(kitchen).toContainText(dollars(sales.total.difference.amount))
  await expectAccessible(page)

  await kitchen.getByRole('link').click()
  await expect(page.getByText(`1–${orders.totalCount} of ${orders.totalCount}`).first()).toBeVisible()
})
