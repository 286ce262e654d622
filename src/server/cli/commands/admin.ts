import { makeChange } from '../../../api/access/change.ts'
import { loadSubject } from '../../../api/access/subjects.ts'
import { issueLink, linkUrl } from '../../../api/sign-in/links.ts'
import { ensureAdministrator } from '../../../api/users/administrator.ts'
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
        makeChange(core, 'command line', async (change) => {
          const id = await ensureAdministrator(change, email, options.name)
          return issueLink(change, await loadSubject(change, id), 'SIGN_IN')
        }),
      )
      stdout.write(`${linkUrl(options.url, secret)}\n`)
    })
}
