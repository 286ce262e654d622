import { ok } from 'node:assert'
import { mkdirSync, rmSync, symlinkSync } from 'node:fs'
import { resolve } from 'node:path'
import { build } from 'vite'
import { TRICKS } from './switches.ts'

export type TrickId = keyof typeof TRICKS

const root = resolve(import.meta.dirname, '../..')
const built = new Map<TrickId, string>()

/** Builds the server with one trick taken out, and gives its command line's path. */
export async function buildWithout(id: TrickId): Promise<string> {
  const known = built.get(id)
  if (known) return known
  const { file, from, to } = TRICKS[id]
  const folder = resolve(root, '.cache/bench/without', id)
  rmSync(folder, { recursive: true, force: true })
  mkdirSync(folder, { recursive: true })
  symlinkSync(resolve(root, 'dist/console'), resolve(folder, 'console'))
  let isEdited = false
  function transform(code: string, path: string): string | undefined {
    if (path !== resolve(root, 'src', file) || !code.includes(from)) return undefined
    isEdited = true
    return code.replace(from, to)
  }
  await build({
    configFile: resolve(root, 'src/server/vite.config.ts'),
    logLevel: 'error',
    plugins: [{ name: 'without-trick', enforce: 'pre', transform }],
    build: { outDir: resolve(folder, 'server') },
  })
  ok(isEdited, `src/${file} no longer has "${from}". Bring bench/tricks/switches.ts up to date.`)
  const bin = resolve(folder, 'server/roledesk.js')
  built.set(id, bin)
  return bin
}
