import { spawnSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'

const root = resolve(import.meta.dirname, '..')

/**
 * Type-checks each source as a .tsx file, all in one run, and gives each one's errors ('' for none).
 * Sources import `roledesk/…` or `roledesk-kit/…`, or `src/<path>` for what is not published.
 */
export function compile<Name extends string>(sources: Record<Name, string>): Record<Name, string> {
  mkdirSync(join(root, '.cache'), { recursive: true })
  const folder = mkdtempSync(join(root, '.cache/compile-'))
  const names = Object.keys(sources) as Name[]
  try {
    for (const [index, name] of names.entries()) {
      writeFileSync(join(folder, `case${index}.tsx`), `${sources[name]}\nexport {}\n`)
    }
    const entryPoints = ['../../src/*/index.ts']
    const paths = { 'roledesk/*': entryPoints, 'roledesk-kit/*': entryPoints, 'src/*': ['../../src/*'] }
    const config = { extends: '../../tsconfig.json', compilerOptions: { paths }, include: ['*.tsx'] }
    writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(config))
    const run = spawnSync(join(root, 'node_modules/.bin/tsc'), ['--pretty', 'false'], {
      cwd: folder,
      encoding: 'utf8',
    })
    const errors = run.stdout.split(/\n(?=\S)/).filter((error) => error.trim())
    const stray = errors.filter((error) => !error.startsWith('case'))
    if (run.error || run.stderr || stray.length > 0) {
      throw new Error(`The compiler failed outside the cases: ${run.error ?? run.stderr}${stray.join('\n')}`)
    }
    const errorsOf = (index: number) => errors.filter((error) => error.startsWith(`case${index}.tsx`))
    return Object.fromEntries(names.map((name, index) => [name, errorsOf(index).join('\n')])) as Record<
      Name,
      string
    >
  } finally {
    rmSync(folder, { recursive: true })
  }
}
