import type { ReactNode } from 'react'
import { SelectField } from '../ui/field.tsx'

const currencyNames = new Intl.DisplayNames('en', { type: 'currency' })

export function currencyLabel(code: string): string {
  return `${code} · ${currencyNames.of(code)}`
}

export function timeZoneLabel(zone: string): string {
  return zone.replaceAll('_', ' ')
}

/** The stored value is always offered: this browser may know it by another name, or not at all. */
function optionsOf(values: string[], label: (value: string) => string): ReactNode {
  return [...new Set(values)].sort().map((value) => (
    <option key={value} value={value}>
      {label(value)}
    </option>
  ))
}

/** The fields `timeZone` and `currency`, starting at these values. */
export function RegionFields({ timeZone, currency }: { timeZone: string; currency: string }): ReactNode {
  return (
    <>
      <SelectField
        label="Time zone"
        name="timeZone"
        defaultValue={timeZone}
        hint="Times are shown, and days begin, in this zone."
      >
        {optionsOf([timeZone, 'UTC', ...Intl.supportedValuesOf('timeZone')], timeZoneLabel)}
      </SelectField>
      <SelectField
        label="Currency"
        name="currency"
        defaultValue={currency}
        hint="For imported orders that name none."
      >
        {optionsOf([currency, ...Intl.supportedValuesOf('currency')], currencyLabel)}
      </SelectField>
    </>
  )
}
