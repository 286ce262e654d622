import { COMMAND_LINE, ensureAdministrator, issueLink, linkUrl, transact } from '../../../api/index.ts'
import { addCommand, type Define, LOCAL_URL, type SharedOptions, urlOption, withCompany } from '../command.ts'

export const define: Define = (program, terminal) => {
  addCommand(
    program,
    'admin <email>',
    'create or restore an administrator, and print a one-time sign-in link',
  )
    .option('--name <name>', 'their name')
    .addOption(urlOption().default(LOCAL_URL))
    .action(async (email: string, options: SharedOptions & { name?: string; url: string }) => {
      const secret = await withCompany(options, terminal, (core) =>
        transact(core, COMMAND_LINE, async (tx) =>
          issueLink(tx, await ensureAdministrator(tx, email, options.name), 'SIGN_IN'),
        ),
      )
      terminal.stdout.write(`${linkUrl(options.url, secret)}\n`)
    })
}
