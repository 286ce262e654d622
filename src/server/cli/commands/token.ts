import { issueToken, loadPersonByEmail, transact } from '../../../api/index.ts'
import { addCommand, type Define, type SharedOptions, withCore } from '../command.ts'

export const define: Define = (program, { stdout }) => {
  addCommand(program, 'token <email>', 'print an API token that acts as a user').action(
    async (email: string, options: SharedOptions) => {
      const terms = { name: 'Command line', scope: null, expiresAt: null }
      const { secret } = await withCore(options, (core) =>
        transact(core, 'command line', async (tx) =>
          issueToken(tx, await loadPersonByEmail(tx, email), terms),
        ),
      )
      stdout.write(`${secret}\n`)
    },
  )
}
