const moneyFormats = new Map<string, Intl.NumberFormat>()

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
