import { badInput } from '../../../values/refusal.ts'
import { DAY, HOUR, MINUTE } from '../../../values/time.ts'
import type { DateOrder } from '../report.ts'
import { monthNamed } from './month-names.ts'

/** What a clock showed, as if it stood in UTC, and its offset if the text gave one. */
export interface ClockTime {
  shown: number
  offset: number | null
}

const TIME =
  /(?:T|,?\s+(?:at\s+)?)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)?\s*(?:([ap])\.?m\.?)?\s*(Z|UTC|GMT)?\s*(?:([+-])(\d\d?):?(\d\d)?)?$/i
const YEAR_FIRST = /^(\d{4})(?:([-/.])\s?(\d\d?)\2\s?(\d\d?)\.?|(\d\d)(\d\d))$/
// Not 21-01-02, which as often has its year first.
const YEAR_LAST = /^(\d\d?)(?:[/.]\s?(\d\d?)[/.]\s?(\d{4}|\d\d)|-(\d\d?)-(\d{4}))(?=$|[\sT,])/
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+/i
const DAY_THEN_MONTH =
  /^(\d\d?)(?:st|nd|rd|th|er|\.)?[\s/-]*(?:of |de )?(\p{L}+)\.?,?[\s/-]*(?:de )?(\d{4}|\d\d)$/iu
const MONTH_THEN_DAY = /^(\p{L}+)\.?[\s/-]*(\d\d?)(?:st|nd|rd|th)?[,\s/-]+(\d{4}|\d\d)$/iu
// Days since 1899, from 1927 on: a smaller number is more likely a year or a mistake.
const SERIAL = /^\d{5}([.,]\d+)?$/
const SERIAL_OF_1970 = 25_569

/** The order of day and month that a value demands. */
export function orderOf(text: string): DateOrder | 'either' | null {
  const parts = YEAR_LAST.exec(text.replace(WEEKDAY, ''))
  if (!parts) return null
  const [first, second] = [Number(parts[1]), Number(parts[2] ?? parts[4])]
  if (first === second || Math.min(first, second) > 12 || Math.max(first, second) > 31) return null
  return first > 12 ? 'day-first' : second > 12 ? 'month-first' : 'either'
}

type Parts = [year: string | undefined, month: string | number | undefined, day: string | undefined]

function partsOf(date: string, order: DateOrder): Parts | null {
  const iso = YEAR_FIRST.exec(date)
  if (iso) return [iso[1], iso[3] ?? iso[5], iso[4] ?? iso[6]]
  const numeric = YEAR_LAST.exec(date)
  if (numeric?.[0] === date) {
    const demanded = orderOf(date)
    if (demanded && demanded !== 'either' && demanded !== order) {
      throw badInput('date', `This date is ${demanded}, but the column is read ${order}.`)
    }
    const [year, second] = [numeric[3] ?? numeric[5], numeric[2] ?? numeric[4]]
    return order === 'day-first' ? [year, second, numeric[1]] : [year, numeric[1], second]
  }
  const dayFirst = DAY_THEN_MONTH.exec(date)
  const written = dayFirst ?? MONTH_THEN_DAY.exec(date)
  const month = monthNamed(written?.[dayFirst ? 2 : 1] ?? '')
  return written && month ? [written[3], month, written[dayFirst ? 1 : 2]] : null
}

function startOfDay([yearText = '', month, day]: Parts): number {
  const short = Number(yearText)
  const year = yearText.length === 2 ? short + (short < 69 ? 2000 : 1900) : short
  const date = new Date(Date.UTC(year, Number(month) - 1, Number(day)))
  if (date.getUTCMonth() !== Number(month) - 1 || date.getUTCDate() !== Number(day)) {
    throw badInput('date', 'There is no such day in the calendar.')
  }
  if (year < 1800 || year > 9998) throw badInput('date', 'The year must be from 1800 to 9998.')
  return date.getTime()
}

function timeOfDay(time: RegExpExecArray): ClockTime {
  const [, hours, minutes, seconds = 0, fraction = '', half, utc, sign, aheadHours, aheadMinutes = 0] = time
  const [hour, minute, second] = [Number(hours), Number(minutes), Number(seconds)]
  if (
    hour > (half ? 12 : 23) ||
    minute > 59 ||
    second > 59 ||
    Number(aheadHours) > 18 ||
    Number(aheadMinutes) > 59
  ) {
    throw badInput('date', 'There is no such time of day.')
  }
  const hourOfDay = half ? (hour % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : hour
  const ahead = Number(aheadHours) * HOUR + Number(aheadMinutes) * MINUTE
  return {
    shown: hourOfDay * HOUR + minute * MINUTE + second * 1000 + Number(fraction.padEnd(3, '0').slice(0, 3)),
    offset: sign ? (sign === '-' ? -ahead : ahead) : utc ? 0 : null,
  }
}

/** An ISO, numeric, written or spreadsheet date, with or without a time. */
export function readDate(text: string, order: DateOrder): ClockTime {
  if (SERIAL.test(text)) {
    const days = Number(text.replace(',', '.')) - SERIAL_OF_1970
    return { shown: Math.round((days * DAY) / 1000) * 1000, offset: null }
  }
  const time = text.length <= 80 ? TIME.exec(text) : null
  const parts = partsOf(
    text
      .slice(0, time?.index ?? 80)
      .replace(WEEKDAY, '')
      .normalize('NFC'),
    order,
  )
  if (!parts) throw badInput('date', 'This is not a date. Write it like 2026-01-31 or 2026-01-31 17:00.')
  const { shown, offset } = time ? timeOfDay(time) : { shown: 0, offset: null }
  return { shown: startOfDay(parts) + shown, offset }
}

/** RFC 3339 in UTC, with milliseconds only where there are some. */
export function writeInstant(instant: number): string {
  return new Date(instant).toISOString().replace('.000Z', 'Z')
}
