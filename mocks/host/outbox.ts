import { makeVar } from '@apollo/client'
import type { Letter, Mail } from '../../src/api/index.ts'

/** The last letter that this tab's API sent. The toolbar shows it. */
export const lastLetter = makeVar<Letter | undefined>(undefined)

/** Mail that goes nowhere. */
export const outbox: Mail = { send: async (letter) => void lastLetter(letter) }
