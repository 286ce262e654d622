import { createTransport } from 'nodemailer'
import type { Mail } from '../../api/index.ts'
import type { SmtpSettings } from './smtp-settings.ts'

/** Someone who sends an invitation waits for the answer, so a silent server is given up on early. */
const PATIENCE = 10_000

/** Opens a connection for each letter. `check` connects and signs in, and sends nothing. */
export function smtpMail({ from, ...server }: SmtpSettings): Mail & { check(): Promise<unknown> } {
  const transport = createTransport({
    ...server,
    dnsTimeout: PATIENCE,
    connectionTimeout: PATIENCE,
    greetingTimeout: PATIENCE,
    socketTimeout: 2 * PATIENCE,
  })
  return {
    check: () => transport.verify(),
    async send(letter): Promise<void> {
      // An out-of-office reply would quote the link to whoever reads the sender's mailbox.
      await transport.sendMail({ ...letter, from, headers: { 'Auto-Submitted': 'auto-generated' } })
    },
  }
}
