import type { ReactNode } from 'react'
import { type SalesQueryVariables, useSalesCurrenciesQuery } from '../generated.ts'
import { dayOf, isDay } from '../ui/calendar.ts'
import { DateRangePicker, type DayRange, useDateRange } from '../ui/date-range-filter.tsx'
import { Checkbox, Select } from '../ui/field.tsx'
import { FilterRow } from '../ui/filter-row.tsx'
import { useFilters } from '../ui/filters.ts'
import { useCompany } from '../ui/viewer.ts'
import { previousPeriod, yearBefore } from './periods.ts'
import styles from './sales.module.css'

const COMPARISONS = { previous: 'Previous period', year: 'Year before', chosen: 'Chosen period' }

export interface SalesQuestion extends SalesQueryVariables {
  period: DayRange
  compareTo: DayRange | undefined
  currency: string | undefined
}

/** The report that the URL describes: by default this year so far, in the currency that the server picks. */
export function useSalesQuestion(): SalesQuestion {
  const filters = useFilters()
  const company = useCompany()
  const today = dayOf(Date.now(), company?.timeZone)
  const period = useDateRange() ?? { from: `${today.slice(0, 4)}-01-01`, to: today }
  const [from = '', to = ''] = [filters.get('compareFrom'), filters.get('compareTo')]
  const comparisons = new Map([
    ['previous', previousPeriod(period)],
    ['year', yearBefore(period)],
    ['chosen', isDay(from) && isDay(to) ? { from, to } : previousPeriod(period)],
  ])
  return {
    period,
    compareTo: comparisons.get(filters.get('compare') ?? ''),
    currency: filters.get('currency'),
  }
}

export function SalesFilters({
  question: { period, compareTo, currency },
}: {
  question: SalesQuestion
}): ReactNode {
  const filters = useFilters()
  const currencies = [
    ...new Set([currency ?? [], useSalesCurrenciesQuery().data?.salesCurrencies ?? []].flat()),
  ].sort()
  const compareWith = (compare?: string): void =>
    filters.set({ compare, compareFrom: undefined, compareTo: undefined })

  return (
    <FilterRow>
      <DateRangePicker
        required
        label="Period"
        value={period}
        onChange={(range) => filters.set({ ...range })}
      />
      {currencies.length > 1 && (
        <Select
          aria-label="Currency"
          value={currency}
          onChange={(event) => filters.set({ currency: event.target.value })}
        >
          {currencies.map((code) => (
            <option key={code} value={code}>
              {code}
            </option>
          ))}
        </Select>
      )}
      <div className={styles.switch}>
        <Checkbox
          role="switch"
          label="Compare"
          checked={!!compareTo}
          onChange={(event) => compareWith(event.target.checked ? 'previous' : undefined)}
        />
      </div>
      {compareTo && (
        <Select
          aria-label="Compare with"
          value={filters.get('compare')}
          onChange={(event) => compareWith(event.target.value)}
        >
          {Object.entries(COMPARISONS).map(([value, label]) => (
            <option key={value} value={value}>
              {label}
            </option>
          ))}
        </Select>
      )}
      {filters.get('compare') === 'chosen' && (
        <DateRangePicker
          required
          label="With"
          value={compareTo}
          onChange={(range) => filters.set({ compareFrom: range?.from, compareTo: range?.to })}
        />
      )}
    </FilterRow>
  )
}
