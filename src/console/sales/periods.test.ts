import { expect, test } from 'vitest'
import { previousPeriod, yearBefore } from './periods.ts'

const range = (text: string) => ({ from: text.slice(0, 10), to: text.slice(-10) })

test.each([
  ['2025-03-01 2025-03-31', '2025-02-01 2025-02-28', '2024-03-01 2024-03-31'],
  ['2025-01-01 2025-12-31', '2024-01-01 2024-12-31', '2024-01-01 2024-12-31'],
  ['2025-02-01 2025-02-28', '2025-01-01 2025-01-31', '2024-02-01 2024-02-29'],
  ['2025-03-01 2025-03-07', '2025-02-22 2025-02-28', '2024-03-01 2024-03-07'],
  ['2024-02-29 2024-02-29', '2024-02-28 2024-02-28', '2023-02-28 2023-02-28'],
])('%s follows %s, and a year earlier is %s', (period, previous, earlier) => {
  expect(previousPeriod(range(period))).toEqual(range(previous))
  expect(yearBefore(range(period))).toEqual(range(earlier))
})
