import type { ReactNode } from 'react'
import { addDays, dayOf, formatDay, isDay } from './calendar.ts'
import { TextField } from './field.tsx'
import styles from './filter-row.module.css'
import { FilterButton } from './filter-row.tsx'
import { useFilters } from './filters.ts'
import { Form, FormProblem, SubmitButton } from './form.tsx'
import { Stack } from './layout.tsx'
import itemStyles from './popover.module.css'
import { Popover } from './popover.tsx'
import { InputError } from './problem.ts'
import { useCompany } from './viewer.ts'

/** Calendar days, both included. */
export interface DayRange {
  from: string
  to: string
}

function presetsFor(today: string): Record<string, DayRange> {
  const year = Number(today.slice(0, 4))
  const monthStart = `${today.slice(0, 8)}01`
  const lastMonthEnd = addDays(monthStart, -1)
  return {
    Today: { from: today, to: today },
    'Last 7 days': { from: addDays(today, -6), to: today },
    'Last 30 days': { from: addDays(today, -29), to: today },
    'This month': { from: monthStart, to: today },
    'Last month': { from: `${lastMonthEnd.slice(0, 8)}01`, to: lastMonthEnd },
    'This year': { from: `${year}-01-01`, to: today },
    'Last year': { from: `${year - 1}-01-01`, to: `${year - 1}-12-31` },
  }
}

function formatRange({ from, to }: DayRange): string {
  return from === to ? formatDay(from) : `${formatDay(from)} – ${formatDay(to)}`
}

interface DateRangePickerProps {
  label: string
  value: DayRange | undefined
  onChange: (range: DayRange | undefined) => void
  /** Leaves out "Any time". */
  required?: boolean
}

/** Chooses a usual period, one day or any two, in the company's time zone. */
export function DateRangePicker({ label, value, onChange, required }: DateRangePickerProps): ReactNode {
  const presets = Object.entries(presetsFor(dayOf(Date.now(), useCompany()?.timeZone)))
  const preset = presets.find(([, { from, to }]) => from === value?.from && to === value.to)
  const summary = value && (preset?.[0] ?? formatRange(value))
  const choices = required ? presets : [['Any time', undefined] as const, ...presets]
  return (
    <Popover label={label} trigger={(props) => <FilterButton {...props} label={label} value={summary} />}>
      {(close) => {
        function choose(range: DayRange | undefined): void {
          if (range && range.to < range.from) throw new InputError('The last day comes before the first.')
          close()
          onChange(range)
        }
        return (
          <>
            {choices.map(([name, range]) => (
              <button key={name} type="button" className={itemStyles.item} onClick={() => choose(range)}>
                {name}
              </button>
            ))}
            <hr />
            <Form
              className={styles.days}
              onSubmit={(day) => choose({ from: day('from'), to: day('to') || day('from') })}
            >
              <TextField
                label="From"
                name="from"
                type="date"
                max="9999-12-31"
                required
                defaultValue={value?.from}
              />
              <TextField
                label="To"
                name="to"
                type="date"
                max="9999-12-31"
                defaultValue={value?.to === value?.from ? undefined : value?.to}
              />
              <Stack>
                <p className="muted">For one day, leave “To” empty.</p>
                <FormProblem />
                <SubmitButton variant="secondary">Apply</SubmitButton>
              </Stack>
            </Form>
          </>
        )
      }}
    </Popover>
  )
}

/** The days in the URL's `from` and `to`, if both are days. */
export function useDateRange(): DayRange | undefined {
  const filters = useFilters()
  const from = filters.get('from') ?? ''
  const to = filters.get('to') ?? ''
  return isDay(from) && isDay(to) ? { from, to } : undefined
}

/** A DateRangePicker for the URL's `from` and `to`. */
export function DateRangeFilter({ label }: { label: string }): ReactNode {
  const filters = useFilters()
  return (
    <DateRangePicker
      label={label}
      value={useDateRange()}
      onChange={(range) => filters.set({ from: range?.from, to: range?.to })}
    />
  )
}
