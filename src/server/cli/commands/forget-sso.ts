import { COMMAND_LINE, forgetIdentities, loadPersonByEmail, transact } from '../../../api/index.ts'
import { addCommand, type Define, type SharedOptions, withCore } from '../command.ts'

export const define: Define = (program, { stdout }) => {
  addCommand(
    program,
    'forget-sso <email>',
    "forget a user's single sign-on account, so that a new one can take its place",
  ).action(async (email: string, options: SharedOptions) => {
    const forgotten = await withCore(options, (core) =>
      transact(core, COMMAND_LINE, async (tx) =>
        forgetIdentities(tx, (await loadPersonByEmail(tx, email)).id),
      ),
    )
    stdout.write(
      forgotten
        ? `The next single sign-on as ${email} will be bound to this user.\n`
        : `${email} is bound to no single sign-on account.\n`,
    )
  })
}
