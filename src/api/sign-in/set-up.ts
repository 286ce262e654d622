import { draftChange, makeChange } from '../access/change.ts'
import { updateCompany } from '../company/company.ts'
import { refusal } from '../errors.ts'
import type { SetUpInput } from '../generated.ts'
import type { Services } from '../services.ts'
import { ensureAdministrator } from '../users/administrator.ts'
import { requiredText } from '../values/text.ts'
import type { Device } from './device.ts'
import { workingLink } from './links.ts'
import { hashNewPassword, storePassword } from './passwords.ts'
import { type NewSession, startSession } from './sessions.ts'

/** Whoever has the set-up link read it from the server's own output, so they act as the command line. */
export async function setUp(
  services: Services,
  device: Device,
  secret: string,
  input: SetUpInput,
): Promise<NewSession> {
  const { purpose } = await workingLink(await draftChange(services, 'visitor'), secret)
  if (purpose !== 'SET_UP') throw refusal('NOT_FOUND', 'This is not the set-up link that the server printed.')
  const name = requiredText(input.companyName, 'companyName')
  const hash = input.password ? await hashNewPassword(services, input.password) : null

  return makeChange(services, 'command line', async (change) => {
    // Again under the lock: of two people with the link, only one may win.
    await workingLink(change, secret)
    await change.db.deleteFrom('links').where('purpose', '=', 'SET_UP').execute()
    const id = await ensureAdministrator(change, input.email, input.name)
    await updateCompany(change, { name, timeZone: input.timeZone, currency: input.currency })
    if (hash) await storePassword(change, id, hash)
    return startSession(change, id, 'command_line', device)
  })
}
