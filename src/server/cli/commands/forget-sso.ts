import { makeChange } from '../../../api/access/change.ts'
import { forgetIdentities } from '../../../api/sign-in/single-sign-on/identities.ts'
import { requireUserId } from '../../../api/users/find-user.ts'
import { addCommand, type Define, type SharedOptions, withCore } from '../command.ts'

export const define: Define = (program, { stdout }) => {
  addCommand(
    program,
    'forget-sso <email>',
    "forget a user's single sign-on account, so that a new one can take its place",
  ).action(async (email: string, options: SharedOptions) => {
    const forgotten = await withCore(options, (core) =>
      makeChange(core, 'command line', async (change) =>
        forgetIdentities(change, await requireUserId(change, email)),
      ),
    )
    stdout.write(
      forgotten
        ? `The next single sign-on as ${email} will be bound to this user.\n`
        : `${email} is bound to no single sign-on account.\n`,
    )
  })
}
