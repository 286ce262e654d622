import { issueLink, linkUrl, loadPersonByEmail, transact } from '../../../api/index.ts'
import { addCommand, type Define, LOCAL_URL, type SharedOptions, urlOption, withCore } from '../command.ts'

export const define: Define = (program, { stdout }) => {
  addCommand(program, 'link <email>', 'print a one-time sign-in link for a user')
    .addOption(urlOption().default(LOCAL_URL))
    .action(async (email: string, options: SharedOptions & { url: string }) => {
      const secret = await withCore(options, (core) =>
        transact(core, 'command line', async (tx) =>
          issueLink(tx, await loadPersonByEmail(tx, email), 'SIGN_IN'),
        ),
      )
      stdout.write(`${linkUrl(options.url, secret)}\n`)
    })
}
