import { pollChanges } from '../../src/api/db/poll-changes.ts'
import type { Core, Passwords, Services, SessionJar } from '../../src/api/services.ts'
import { hashSecret } from '../../src/api/sign-in/secrets.ts'

/** Unsalted and quick: the database is made up, and never leaves the browser. */
export const passwords: Passwords = {
  hash: async (password) => hashSecret(password),
  verify: async (password, hash) => hashSecret(password) === hash,
}

/** What a browser supplies to the API. */
export function browserServices(
  core: Core,
  sessionJar: SessionJar,
  publicUrl = 'http://localhost',
): Services {
  return {
    ...core,
    publicUrl,
    passwords,
    sessionJar,
    notices: pollChanges(core.db),
    log: { error: (details, message) => console.error(message, details.err ?? details) },
  }
}
