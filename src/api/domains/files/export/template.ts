import type { ImportKind } from '../report.ts'
import type { Sheet, SheetRow } from './sheet.ts'
import { writeSheet } from './write-sheet.ts'

const KIM = 'kim.example@example.com'
const ORDER = { order_number: 'A-1001', customer_email: KIM, placed_at: '2026-01-31 17:00', status: 'paid' }

/** A file to fill in. Its example lines import as they are, and give nobody any access. */
export function templateOf(kind: ImportKind, currency: string): AsyncGenerator<string> {
  const rows: SheetRow[] =
    kind === 'users'
      ? [{ email: KIM, name: 'Kim Example', title: 'Office manager', status: 'active', roles: '' }]
      : [
          {
            ...ORDER,
            currency,
            payment_method: 'Invoice',
            product: 'Desk lamp',
            category: 'Office',
            quantity: 2,
            unit_price: 45,
          },
          {
            ...ORDER,
            currency,
            payment_method: 'Invoice',
            product: 'Notebook',
            category: 'Office',
            quantity: 10,
            unit_price: 3,
          },
        ]
  const sheet: Sheet = { columns: Object.keys(rows[0] ?? {}), pages: [rows] }
  return writeSheet(sheet, 'csv')
}
