import { currencyDigits } from '../../../values/money.ts'
import { quoted } from '../../../values/refusal.ts'
import { type ColumnFormat, columnFormat, type Sighting } from '../formats/column-format.ts'
import { orderOf, readDate } from '../formats/dates.ts'
import { markOf, readWith } from '../formats/numbers.ts'
import type { OrderField } from '../layouts.ts'
import { DATE_ORDERS, type DateOrder, DECIMAL_MARKS, type DecimalMark, type Question } from '../report.ts'
import type { Entry } from './findings.ts'
import type { Job } from './importer.ts'

export interface OrderFormats {
  dates: DateOrder
  prices: DecimalMark
  quantities: DecimalMark
}

/** Watches the dates and numbers go by. `decide` then settles `formats`, or asks. */
export function watchFormats({ findings, options, company, table }: Job<OrderField>): {
  formats: OrderFormats
  observe(entry: Entry<OrderField>): void
  decide(): void
} {
  const dates = columnFormat<DateOrder>()
  const prices = columnFormat<DecimalMark>()
  const quantities = columnFormat<DecimalMark>()
  // These hold where no value depends on them.
  const formats: OrderFormats = { dates: 'day-first', prices: 'point', quantities: 'point' }

  // 1.250 KWD between commas is how an export writes it, so it needs no question.
  const isAsExported = (price: string, { currency }: Entry<OrderField>): boolean =>
    table.separator !== ';' &&
    /^-?\d+\.\d{3}$/.test(price) &&
    currencyDigits(String(currency || company.currency).toUpperCase()) === 3

  return {
    formats,
    observe(entry): void {
      const { line, placed_at, unit_price, quantity } = entry
      if (typeof placed_at === 'string') dates.see(orderOf(placed_at), line, placed_at)
      if (typeof quantity === 'string') quantities.see(markOf(quantity), line, quantity)
      if (typeof unit_price !== 'string') return
      const mark = markOf(unit_price)
      if (mark !== 'either' || !isAsExported(unit_price, entry)) prices.see(mark, line, unit_price)
    },
    decide(): void {
      const dateOrder = options.dates ?? dates.decided()
      const dateDoubt = dates.doubt()
      if (dateDoubt && !dateOrder) findings.ask(dateQuestion(dateDoubt))
      if (dateDoubt && dateOrder)
        findings.note(`Dates such as ${quoted(dateDoubt.text)} are read ${dateOrder}.`)
      formats.dates = dateOrder ?? formats.dates

      const markFor = (column: ColumnFormat<DecimalMark>): DecimalMark | undefined =>
        options.decimal ?? column.decided() ?? prices.decided()
      const open = [prices, quantities].find((column) => column.doubt() && !markFor(column))?.doubt()
      if (open) findings.ask(decimalQuestion(open))
      formats.prices = markFor(prices) ?? formats.prices
      formats.quantities = markFor(quantities) ?? formats.quantities
      if (!open && (formats.prices === 'comma' || prices.doubt()))
        findings.note(`Prices are read with a decimal ${formats.prices}.`)
    },
  }
}

function dateQuestion({ line, text }: Sighting): Question {
  const [date = text] = /\d+\D+\d+\D+\d+/.exec(text) ?? []
  const format = new Intl.DateTimeFormat('en-GB', { dateStyle: 'long', timeZone: 'UTC' })
  return {
    option: 'dates',
    text: `The dates are ambiguous: every one fits both day first and month first. Which day is ${quoted(text)} on line ${line}?`,
    choices: DATE_ORDERS.map((value) => ({ value, label: format.format(readDate(date, value).shown) })),
  }
}

function decimalQuestion({ line, text }: Sighting): Question {
  return {
    option: 'decimal',
    text: `The numbers are ambiguous: they fit both a decimal point and a decimal comma. How much is ${quoted(text)} on line ${line}?`,
    choices: DECIMAL_MARKS.map((value) => ({ value, label: `${readWith(text, value)} (decimal ${value})` })),
  }
}
