import { makeChange } from '../../../api/access/change.ts'
import { loadSubjectByEmail } from '../../../api/access/subjects.ts'
import { issueToken } from '../../../api/tokens/issue-token.ts'
import { addCommand, type Define, type SharedOptions, withCore } from '../command.ts'

export const define: Define = (program, { stdout }) => {
  addCommand(program, 'token <email>', 'print an API token that acts as a user').action(
    async (email: string, options: SharedOptions) => {
      const terms = { name: 'Command line', scope: null, expiresAt: null }
      const { secret } = await withCore(options, (core) =>
        makeChange(core, 'command line', async (change) =>
          issueToken(change, await loadSubjectByEmail(change, email), terms),
        ),
      )
      stdout.write(`${secret}\n`)
    },
  )
}
