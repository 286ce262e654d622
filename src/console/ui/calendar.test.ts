import { expect, test } from 'vitest'
import { endOfDay, formatDistance, isDay } from './calendar.ts'

test.each([
  ['2025-10-26', 'Europe/Berlin', '2025-10-26T22:59:59.999Z'],
  ['2025-03-30', 'Europe/Berlin', '2025-03-30T21:59:59.999Z'],
  ['2025-09-06', 'America/Santiago', '2025-09-07T03:59:59.999Z'],
  ['2025-06-01', 'Pacific/Kiritimati', '2025-06-01T09:59:59.999Z'],
  ['2025-06-01', 'Pacific/Pago_Pago', '2025-06-02T10:59:59.999Z'],
])('%s in %s ends at %s', (day, timeZone, end) => {
  expect(endOfDay(day, timeZone)).toBe(end)
})

test('only real calendar days are days', () => {
  expect(['2024-02-29', '2025-02-29', '2025-13-01', '2025-1-1', ''].filter(isDay)).toEqual(['2024-02-29'])
})

test('near times read as distances, and far ones are left to a date', () => {
  const now = Date.parse('2025-06-01T12:00:00Z')
  const times = [
    '2025-06-01T11:59:40Z',
    '2025-06-01T09:00:00Z',
    '2025-06-06T23:59:59Z',
    '2025-01-01T00:00:00Z',
  ]
  expect(times.map((time) => formatDistance(time, now))).toEqual([
    'just now',
    '3 hours ago',
    'in 5 days',
    undefined,
  ])
})
