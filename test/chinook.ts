import { readFileSync } from 'node:fs'
import { join } from 'node:path'

/**
 * The Chinook sample database (© Luis Rocha, MIT) as users.csv and orders.csv, with its own answers in
 * expected.json. ROLEDESK_CHINOOK names the folder; without it, the checks that need it are skipped.
 */
export const chinookFolder = process.env.ROLEDESK_CHINOOK

export const CHINOOK_ADMIN = 'andrew@chinookcorp.com'

export function chinookFile(name: string): string {
  return join(chinookFolder ?? '', name)
}

export function chinookAnswers() {
  return JSON.parse(readFileSync(chinookFile('expected.json'), 'utf8'))
}
