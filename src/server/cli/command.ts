import { type Command, InvalidArgumentError, Option } from 'commander'
import type { Core } from '../../api/index.ts'
import { defaultPolicy, type Policy } from '../../policy/index.ts'
import { closeStore, openStore } from '../database/open-store.ts'
import { otherPolicyWarning } from '../policy-warnings.ts'

/** Results go to `stdout`; progress and errors to `stderr`. */
export interface Terminal {
  stdout: NodeJS.WritableStream
  stderr: NodeJS.WritableStream
}

/** What each file in commands/ exports as `define`. */
export type Define = (program: Command, terminal: Terminal) => void

export interface SharedOptions {
  db?: string
  policy?: string
}

export const DEFAULT_DB = './roledesk.db'

/** A command with the options that every command takes. */
export function addCommand(program: Command, usage: string, description: string): Command {
  return program
    .command(usage)
    .description(description)
    .addOption(
      new Option('--db <path|url>', 'a SQLite file or a postgres:// URL (default: ./roledesk.db)').env(
        'ROLEDESK_DB',
      ),
    )
    .addOption(new Option('--policy <file>', "the company's permissions and roles").env('ROLEDESK_POLICY'))
}

/** Runs `work` on the migrated database, and closes it afterwards. */
export async function withCore<Result>(
  options: SharedOptions,
  work: (core: Core) => Promise<Result>,
): Promise<Result> {
  const policy = await loadPolicy(options)
  const store = await openStore(options.db || DEFAULT_DB)
  try {
    return await work({ ...store, policy, now: Date.now })
  } finally {
    await closeStore(store)
  }
}

/** The same for a command whose result depends on the policy. It is told when that is not the company's. */
export function withCompany<Result>(
  options: SharedOptions,
  { stderr }: Terminal,
  work: (core: Core) => Promise<Result>,
): Promise<Result> {
  return withCore(options, async (core) => {
    const warning = await otherPolicyWarning(core, Boolean(options.policy))
    if (warning) stderr.write(`${warning}\n`)
    return work(core)
  })
}

async function loadPolicy({ policy }: SharedOptions): Promise<Policy> {
  return policy ? (await import('../policy-file.ts')).readPolicy(policy) : defaultPolicy
}

export function wholeNumber(min: number, max: number): (value: string) => number {
  return (value) => {
    if (/^\d+$/.test(value) && Number(value) >= min && Number(value) <= max) return Number(value)
    throw new InvalidArgumentError(`Give a whole number from ${min} to ${max}.`)
  }
}

export const LOCAL_URL = 'http://127.0.0.1:4000'

export function urlOption(): Option {
  return new Option('--url <url>', 'the address at which people open the console')
    .env('ROLEDESK_URL')
    .argParser((value) => {
      const url = URL.canParse(value) ? new URL(value) : null
      if (!url || !/^https?:$/.test(url.protocol) || url.search || url.hash || url.username) {
        throw new InvalidArgumentError('Give an address such as https://example.com/access.')
      }
      return url.origin + url.pathname.replace(/\/+$/, '')
    })
}
