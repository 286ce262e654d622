const moneyFormats = new Map<string, Intl.NumberFormat>()
const numbers = new Intl.NumberFormat()
const lists = new Intl.ListFormat('en-GB')

/** An amount in the viewer's locale, with exactly the digits that the API gave. */
export function formatMoney({ amount, currency }: { amount: string; currency: string }): string {
  const digits = amount.split('.')[1]?.length ?? 0
  const key = `${currency} ${digits}`
  const format =
    moneyFormats.get(key) ??
    new Intl.NumberFormat(undefined, {
      style: 'currency',
      currency,
      minimumFractionDigits: digits,
      maximumFractionDigits: digits,
    })
  moneyFormats.set(key, format)
  // The Decimal scalar is a numeric string, which Intl formats without rounding it through a float.
  return format.format(amount as Intl.StringNumericLiteral)
}

/** 12480 as "12,480", in the viewer's locale. */
export function formatNumber(value: number): string {
  return numbers.format(value)
}

/** "1 order", "12,480 orders". */
export function formatCount(count: number, one: string, many = `${one}s`): string {
  return `${formatNumber(count)} ${count === 1 ? one : many}`
}

/** "A, B and C". */
export function formatList(items: readonly string[]): string {
  return lists.format(items)
}

const MOST_IN_A_LINE = 100

/** "A · B · C", cut short where there are too many to read. */
export function formatLine(items: readonly string[]): string {
  if (items.length <= MOST_IN_A_LINE) return items.join(' · ')
  return formatNames(items, 8)
}

/** "Ada, Bo and 12 others": at most `limit` of the names. */
export function formatNames(names: readonly string[], limit = 3, total = names.length): string {
  const rest = total - Math.min(limit, names.length)
  return formatList(rest > 0 ? [...names.slice(0, limit), formatCount(rest, 'other')] : names)
}
