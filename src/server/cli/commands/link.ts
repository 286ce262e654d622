import { makeChange } from '../../../api/access/change.ts'
import { loadSubjectByEmail } from '../../../api/access/subjects.ts'
import { issueLink, linkUrl } from '../../../api/sign-in/links.ts'
import { addCommand, type Define, LOCAL_URL, type SharedOptions, urlOption, withCore } from '../command.ts'

export const define: Define = (program, { stdout }) => {
  addCommand(program, 'link <email>', 'print a one-time sign-in link for a user')
    .addOption(urlOption().default(LOCAL_URL))
    .action(async (email: string, options: SharedOptions & { url: string }) => {
      const secret = await withCore(options, (core) =>
        makeChange(core, 'command line', async (change) =>
          issueLink(change, await loadSubjectByEmail(change, email), 'SIGN_IN'),
        ),
      )
      stdout.write(`${linkUrl(options.url, secret)}\n`)
    })
}
