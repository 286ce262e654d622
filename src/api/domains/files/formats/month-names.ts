import { fold } from '../../../values/fold.ts'

const LANGUAGES = ['en', 'en-GB', 'de', 'fr', 'es', 'it', 'pt', 'nl', 'sv', 'da', 'nb', 'pl']

let months: Map<string, number> | undefined

function namesIn(language: string, style: 'long' | 'short'): [string, number][] {
  const format = new Intl.DateTimeFormat(language, { month: style, timeZone: 'UTC' })
  const inDate = new Intl.DateTimeFormat(language, { month: style, day: 'numeric', timeZone: 'UTC' })
  return Array.from({ length: 12 }, (_, index) => Date.UTC(2001, index)).flatMap((time, index) =>
    [...format.formatToParts(time), ...inDate.formatToParts(time)]
      .filter(({ type }) => type === 'month')
      .map(({ value }): [string, number] => [fold(value).replace('.', ''), index + 1]),
  )
}

/** 1 for "January", "Jan" or "janvier". No name means different months in two of these languages. */
export function monthNamed(name: string): number | undefined {
  months ??= new Map(
    LANGUAGES.flatMap((language) => [...namesIn(language, 'long'), ...namesIn(language, 'short')]),
  )
  return months.get(fold(name))
}
