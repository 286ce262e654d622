import { COMMAND_LINE, issueToken, loadPersonByEmail, transact } from '../../../api/index.ts'
import { addCommand, type Define, type SharedOptions, withCompany } from '../command.ts'

export const define: Define = (program, terminal) => {
  addCommand(program, 'token <email>', 'print an API token that acts as a user').action(
    async (email: string, options: SharedOptions) => {
      const terms = { name: 'Command line', scope: null, expiresAt: null }
      const { secret } = await withCompany(options, terminal, (core) =>
        transact(core, COMMAND_LINE, async (tx) => issueToken(tx, await loadPersonByEmail(tx, email), terms)),
      )
      terminal.stdout.write(`${secret}\n`)
    },
  )
}
