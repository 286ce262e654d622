const numbers = new Intl.NumberFormat()
const lists = new Intl.ListFormat('en-GB')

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
