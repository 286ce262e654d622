import { COMMAND_LINE, issueLink, linkUrl, loadPersonByEmail, transact } from '../../../api/index.ts'
import { addCommand, type Define, LOCAL_URL, type SharedOptions, urlOption, withCompany } from '../command.ts'

export const define: Define = (program, terminal) => {
  addCommand(program, 'link <email>', 'print a one-time sign-in link for a user')
    .addOption(urlOption().default(LOCAL_URL))
    .action(async (email: string, options: SharedOptions & { url: string }) => {
      const secret = await withCompany(options, terminal, (core) =>
        transact(core, COMMAND_LINE, async (tx) =>
          issueLink(tx, await loadPersonByEmail(tx, email), 'SIGN_IN'),
        ),
      )
      terminal.stdout.write(`${linkUrl(options.url, secret)}\n`)
    })
}
