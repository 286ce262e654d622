import { currencyCode, currencyDigits } from '../../../values/money.ts'
import { badInput } from '../../../values/refusal.ts'
import { emailAddress, emailKey, optionalText, requiredText } from '../../../values/text.ts'
import { oneOf } from '../formats/choices.ts'
import { readDate } from '../formats/dates.ts'
import type { LocalClock } from '../formats/local-clock.ts'
import { readAmount, readQuantity } from '../formats/numbers.ts'
import type { OrderField } from '../layouts.ts'
import { counted, FILE_LIMITS } from '../limits.ts'
import type { Item, WholeOrder } from '../stored-orders.ts'
import type { Entry, Findings } from './findings.ts'
import type { OrderFormats } from './order-formats.ts'
import type { Group } from './stage.ts'

export interface Customer {
  id: number
  email: string
}

export interface OrderReading {
  findings: Findings<OrderField>
  formats: OrderFormats
  clock: LocalClock
  defaultCurrency: string
  /** By e-mail key. */
  customers: ReadonlyMap<string, Customer>
}

const readStatus = oneOf({
  PAID: ['paid'],
  PENDING: ['pending'],
  REFUNDED: ['refunded'],
  CANCELLED: ['cancelled', 'canceled'],
})

/** The order that these lines describe. Null once its problems are listed. */
export function readOrder(
  reading: OrderReading,
  lines: Group<OrderField>,
  before?: WholeOrder,
): WholeOrder | null {
  const { findings, formats, clock, customers } = reading
  const [first] = lines
  const known = findings.report.problemCount
  const shared = <Value>(
    field: OrderField,
    read: (text: string, line: number) => Value,
    otherwise?: Value,
  ): Value | undefined => readShared(findings, lines, field, read, otherwise)

  const number = findings.read(first, 'order_number', readOrderNumber)
  // An export leaves the customer empty for a viewer who may not see users.
  const customer = shared(
    'customer_email',
    (text) => findCustomer(customers, text),
    before && { id: before.customer_id, email: before.customer_email },
  )
  const placed_at = shared('placed_at', (text, line) => clock(readDate(text, formats.dates), line))
  const status = shared('status', readStatus, before?.status ?? 'PAID')
  const currency = shared(
    'currency',
    (text) => currencyCode(text.normalize('NFKC')),
    before?.currency ?? reading.defaultCurrency,
  )
  const keptPayment = first.payment_method === undefined ? (before?.payment_method ?? null) : null
  const payment_method =
    shared('payment_method', (text) => optionalText(text, 'paymentMethod'), keptPayment) ?? null
  const items = lines.flatMap((entry) => readItem(reading, entry, currency) ?? [])
  if (before && !findings.has('category')) keepCategories(items, before.items)
  if (currency) findings.attempt(first, 'order_number', () => assertWithinLimits(items, currency))

  if (
    findings.report.problemCount > known ||
    !number ||
    !customer ||
    placed_at === undefined ||
    !status ||
    !currency
  )
    return null
  return {
    number,
    customer_id: customer.id,
    customer_email: customer.email,
    placed_at,
    status,
    currency,
    payment_method,
    items,
  }
}

/** A value of the order itself: it may stand on any of its lines, and those that have it must agree. */
function readShared<Value>(
  findings: Findings<OrderField>,
  lines: Group<OrderField>,
  field: OrderField,
  read: (text: string, line: number) => Value,
  otherwise: Value | undefined,
): Value | undefined {
  const [stating, ...others] = lines.filter((entry) => (entry[field] ?? '') !== '')
  if (!stating) {
    if (otherwise === undefined) findings.problem(lines[0], field, 'This cannot be empty.')
    return otherwise
  }
  const value = findings.read(stating, field, (text) => read(text, stating.line))
  for (const entry of others.filter((other) => other[field] !== stating[field])) {
    const theirs = findings.read(entry, field, (text) => read(text, entry.line))
    if (value === undefined || theirs === undefined || theirs === value) continue
    findings.problem(
      entry,
      field,
      `Line ${stating.line} says "${stating[field]}" for the same order. An order's lines must agree.`,
    )
  }
  return value
}

function readOrderNumber(text: string): string {
  if (/^\d[.,]\d+E\+\d+$/i.test(text)) {
    throw badInput(
      'number',
      'A spreadsheet has shortened this number and lost its last digits. Format the column as text and enter it again.',
    )
  }
  return requiredText(text, 'orderNumber')
}

function findCustomer(customers: OrderReading['customers'], text: string): Customer {
  const customer = customers.get(emailKey(text))
  if (customer) return customer
  emailAddress(text)
  throw badInput('email', 'There is no user with this e-mail address. Import the users first.')
}

function readItem(
  { findings, formats }: OrderReading,
  entry: Entry<OrderField>,
  currency?: string,
): Item | null {
  const product = findings.read(entry, 'product', (text) => requiredText(text, 'product'))
  const category = findings.read(entry, 'category', (text) => optionalText(text, 'category')) ?? null
  const quantity = findings.attempt(entry, 'quantity', () =>
    readQuantity(entry.quantity ?? '', formats.quantities),
  )
  const unit_price = currency
    ? findings.attempt(entry, 'unit_price', () =>
        readAmount(entry.unit_price ?? '', formats.prices, currency),
      )
    : undefined
  return product && quantity && unit_price !== undefined ? { product, category, quantity, unit_price } : null
}

/** Without a category column, each item keeps the category that its product has in the order. */
function keepCategories(items: Item[], stored: Item[]): void {
  const left = [...stored]
  for (const item of items) {
    const at = left.findIndex(({ product }) => product === item.product)
    if (at >= 0) item.category = left.splice(at, 1)[0]?.category ?? null
  }
}

function assertWithinLimits(items: Item[], currency: string): void {
  if (items.length > FILE_LIMITS.itemsPerOrder)
    throw badInput('items', `An order can have at most ${counted(FILE_LIMITS.itemsPerOrder)} lines.`)
  const turnover = items.reduce((sum, item) => sum + Math.abs(item.quantity * item.unit_price), 0)
  if (turnover > FILE_LIMITS.orderAmount * 10 ** currencyDigits(currency)) {
    throw badInput(
      'total',
      `An order's lines can add up to at most ${counted(FILE_LIMITS.orderAmount)} ${currency}.`,
    )
  }
}
