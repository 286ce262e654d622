import type { ReactNode } from 'react'
import { ComboboxField } from '../ui/combobox.tsx'
import type { Option } from '../ui/option.tsx'
import { timeZoneLabel } from '../ui/time-zones.ts'

const currencyNames = new Intl.DisplayNames('en', { type: 'currency' })

export function currencyLabel(code: string): string {
  return `${code} · ${currencyNames.of(code)}`
}

/** The stored value comes first, and is always offered: this browser may know it by another name, or not at all. */
function optionsOf(values: string[], labelOf: (value: string) => string): Option[] {
  const byLabel = new Map(values.toReversed().map((value) => [labelOf(value), value]))
  return [...byLabel]
    .map(([label, value]) => ({ value, label, keywords: value }))
    .sort((one, other) => one.label.localeCompare(other.label))
}

/** The fields `timeZone` and `currency`, starting at these values. */
export function RegionFields({ timeZone, currency }: { timeZone: string; currency: string }): ReactNode {
  return (
    <>
      <ComboboxField
        label="Time zone"
        name="timeZone"
        defaultValue={timeZone}
        options={optionsOf([timeZone, 'UTC', ...Intl.supportedValuesOf('timeZone')], timeZoneLabel)}
        hint="Times are shown, and days begin, in this zone. End dates that are already set keep their moment, so they may then fall during a day."
      />
      <ComboboxField
        label="Currency"
        name="currency"
        defaultValue={currency}
        options={optionsOf([currency, ...Intl.supportedValuesOf('currency')], currencyLabel)}
        hint="For imported orders that name none."
      />
    </>
  )
}
