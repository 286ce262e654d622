import { Command, CommanderError } from 'commander'
import { version } from '../../../package.json'
import { databaseFault, isRefusal } from '../../api/index.ts'
import { Failure } from '../failure.ts'
import type { Define, Terminal } from './command.ts'

const commands = import.meta.glob<Define>(['./commands/*.ts', '!**/*.test.ts'], {
  eager: true,
  import: 'define',
})

/** Runs one command line, and gives its exit code: 0 done, 1 refused or failed, 2 wrongly called. */
export async function run(args: string[], terminal: Terminal): Promise<number> {
  const program = new Command('roledesk')
    .description('Decide who may do what in a company.')
    .version(version)
    .exitOverride()
    .showHelpAfterError('Add --help to see the options.')
    .configureOutput({
      writeOut: (text) => terminal.stdout.write(text),
      writeErr: (text) => terminal.stderr.write(text),
    })
  for (const define of Object.values(commands)) define(program, terminal)

  try {
    await program.parseAsync(args, { from: 'user' })
    return 0
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2
    terminal.stderr.write(`${describe(error)}\n`)
    return 1
  }
}

function describe(error: unknown): string {
  if (!(error instanceof Error)) return String(error)
  const fault = databaseFault(error)
  if (fault) return `${fault.message} (${error.message})`
  // The system's and the databases' errors carry a code. Without one it is a fault of ours, and the stack helps.
  return error instanceof Failure || isRefusal(error) || 'code' in error
    ? error.message
    : (error.stack ?? error.message)
}
