import { execFile, spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { promisify } from 'node:util'
import product from '../../package.json' with { type: 'json' }

export const checkout = resolve(import.meta.dirname, '../..')

export const tarballOf = (name: string) => join(checkout, `packages/${name}-${product.version}.tgz`)

// What `npm run` and the test runner add would tie a project outside to this checkout.
const outside = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) =>
      !/^(npm_(package|lifecycle|config_local_prefix|config_allow_scripts)|NODE_ENV|NODE_PATH|VITEST|ROLEDESK_)/.test(
        name,
      ),
  ),
)

/** Runs a command that must succeed, and gives what it printed. */
export async function run(cwd: string, command: string, args: string[], env: Record<string, string> = {}) {
  const options = { cwd, env: { ...outside, ...env }, maxBuffer: 2 ** 26 }
  return promisify(execFile)(command, args, options).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`)
  })
}

/** Starts a command that keeps running, and waits until it has printed `ready`. */
export async function start(cwd: string, command: string, args: string[], ready: RegExp, env = {}) {
  // In a process group of its own, because npm does not pass a signal on to all that it started.
  const child = spawn(command, args, { cwd, env: { ...outside, ...env }, detached: true })
  const closed = once(child, 'close')
  let output = ''
  const match = await new Promise<RegExpMatchArray>((printed, failed) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (text) => {
        output += text
        const found = output.match(ready)
        if (found) printed(found)
      })
    }
    closed.then(() => failed(new Error(`${command} ended early:\n${output}`)), failed)
  })
  async function stop() {
    if (child.pid && child.exitCode === null) process.kill(-child.pid)
    await closed
  }
  return { match, stop }
}

/** An empty folder outside the checkout, so that nothing resolves through its node_modules. */
export function emptyFolder() {
  const path = mkdtempSync(join(tmpdir(), 'roledesk-packed-'))
  return { path, remove: () => rmSync(path, { recursive: true, force: true }) }
}

export function install(folder: string, packages: string[], env: Record<string, string> = {}) {
  return run(folder, 'npm', ['install', '--no-audit', '--no-fund', '--prefer-offline', ...packages], env)
}
