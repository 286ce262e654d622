import { ensureAdministrator, issueLink, linkUrl, loadPerson, transact } from '../../../api/index.ts'
import { addCommand, type Define, LOCAL_URL, type SharedOptions, urlOption, withCore } from '../command.ts'

export const define: Define = (program, { stdout }) => {
  addCommand(
    program,
    'admin <email>',
    'create or restore an administrator, and print a one-time sign-in link',
  )
    .option('--name <name>', 'their name')
    .addOption(urlOption().default(LOCAL_URL))
    .action(async (email: string, options: SharedOptions & { name?: string; url: string }) => {
      const secret = await withCore(options, (core) =>
        transact(core, 'command line', async (tx) => {
          const id = await ensureAdministrator(tx, email, options.name)
          return issueLink(tx, await loadPerson(tx, id), 'SIGN_IN')
        }),
      )
      stdout.write(`${linkUrl(options.url, secret)}\n`)
    })
}
