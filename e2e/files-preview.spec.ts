import { expect } from '@playwright/test'
import writeWorkbook from 'write-excel-file/node'
import { test } from './preview-fixtures.ts'

test('the preview reads a workbook and a legacy encoding in the browser', async ({ page, site }) => {
  const rows = [
    ['E-mail', 'Name'],
    ['lucja@example.com', 'Łucja'],
  ]
  const files = {
    Łucja: await writeWorkbook(rows).toBuffer(),
    Jørgen: Buffer.from('email;name\njo@example.com;Jørgen', 'latin1'),
  }
  await page.goto(`${site}?data=empty#/import`)
  for (const [name, buffer] of Object.entries(files)) {
    await page.getByLabel(/^Choose (a|another) file$/).setInputFiles({ name: 'staff', mimeType: '', buffer })
    await page.getByRole('row', { name: new RegExp(`${name} New`) }).waitFor()
  }
  await expect(page.getByRole('button', { name: 'Import 1 user' })).toBeEnabled()
})
