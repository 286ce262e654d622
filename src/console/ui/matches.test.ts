import { expect, test } from 'vitest'
import { matches } from './matches.ts'

test.each([
  ['', true],
  ['  EQUIPE ', true],
  ['refunds équipe', true],
  ['equipe payroll', false],
])('whether "%s" finds a role does not depend on case, accents or word order', (search, found) => {
  expect(matches(search, 'Équipe support', 'Handles refunds.')).toBe(found)
})
