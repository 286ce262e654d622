import { execFile, spawn } from 'node:child_process'
import { once } from 'node:events'
import { resolve } from 'node:path'
import { promisify } from 'node:util'

/** The command line as `npm run build` leaves it. ROLEDESK_BIN names another build's. */
export const BIN = process.env.ROLEDESK_BIN ?? resolve(import.meta.dirname, '../dist/server/roledesk.js')

/** Runs a command that must succeed, and gives what it printed. */
export async function roledesk(...args: string[]): Promise<string> {
  const { stdout } = await promisify(execFile)(process.execPath, [BIN, ...args], { maxBuffer: 2 ** 28 })
  return stdout.trim()
}

export type Server = Awaited<ReturnType<typeof startServer>>

/**
 * Starts `roledesk serve` on a free loopback port, unless `args` names one, and waits until it listens.
 * Its log is kept in `output`, or goes to the open file `log`.
 */
export async function startServer(args: string[], env: Record<string, string> = {}, log?: number, bin = BIN) {
  const child = spawn(process.execPath, [bin, 'serve', '--port', '0', ...args], {
    env: { ...process.env, ...env },
    stdio: ['pipe', 'pipe', log ?? 'pipe'],
  })
  const output = { stdout: '', stderr: '' }
  const exited = once(child, 'close').then(([code]) => code as number | null)
  child.stderr?.on('data', (text) => {
    output.stderr += text
  })
  const url = await new Promise<string>((listening, failed) => {
    child.stdout?.on('data', (text) => {
      output.stdout += text
      const address = output.stdout.match(/listening on (\S+)\n/)?.[1]
      if (address) listening(address)
    })
    exited.then((code) => failed(new Error(`The server exited with ${code}: ${output.stderr}`)))
  })
  return {
    url,
    output,
    pid: child.pid,
    /** Gives the exit code. */
    stop(signal: NodeJS.Signals = 'SIGTERM') {
      child.kill(signal)
      return exited
    },
  }
}

/** A GraphQL request to a running server, with an API token. */
export async function ask(url: string, token: string, query: string, variables?: Record<string, unknown>) {
  const response = await fetch(`${url}/graphql`, {
    method: 'POST',
    headers: { 'content-type': 'application/json', authorization: `Bearer ${token}` },
    body: JSON.stringify({ query, variables }),
  })
  return response.json()
}
