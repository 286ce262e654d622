import { pino } from 'pino'
import { pollChanges } from '../api/db/poll-changes.ts'
import type { Core, Services } from '../api/services.ts'
import { sessionCookie } from '../api/sign-in/session-cookie.ts'
import { scryptPasswords } from './passwords.ts'

/** What Node supplies to the API. */
export function nodeServices(core: Core, publicUrl: string): Services {
  return {
    ...core,
    publicUrl,
    passwords: scryptPasswords(),
    notices: pollChanges(core.db),
    sessionJar: sessionCookie(publicUrl),
    log: pino(process.stderr),
  }
}
