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

const END_DATES_STAY =
  'Changing it does not move existing end dates: access that was to end at midnight still ends at midnight in the old zone.'

interface RegionFieldsProps {
  timeZone: string
  currency: string
  /** The company is being set up, and so has no end dates yet. */
  isNew?: boolean
}

/** The fields `timeZone` and `currency`, starting at these values. */
export function RegionFields({ timeZone, currency, isNew }: RegionFieldsProps): ReactNode {
  return (
    <>
      <ComboboxField
        label="Time zone"
        name="timeZone"
        defaultValue={timeZone}
        options={optionsOf([timeZone, 'UTC', ...Intl.supportedValuesOf('timeZone')], timeZoneLabel)}
        hint={`Dates and times are shown in this zone.${isNew ? '' : ` ${END_DATES_STAY}`}`}
      />
      <ComboboxField
        label="Currency"
        name="currency"
        defaultValue={currency}
        options={optionsOf([currency, ...Intl.supportedValuesOf('currency')], currencyLabel)}
        hint="Used when an imported order does not say which currency it is in."
      />
    </>
  )
}
