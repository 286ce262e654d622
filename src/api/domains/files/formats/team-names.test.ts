import { expect, test } from 'vitest'
import { teamReader } from './team-names.ts'

test('an unknown name with a comma is named whole, and a list with one unknown name by that name', () => {
  const read = teamReader([{ id: 1, name: 'Sales' }])
  expect(() => read('Research, north')).toThrow(/^There is no team .Research, north.\./)
  expect(() => read('Sales, north')).toThrow(/^There is no team .north.\./)
  expect(read('sales;|,').map(({ id }) => id)).toEqual([1])
})
