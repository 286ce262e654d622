import { spawnSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'

function check(files: Record<string, string>) {
  const parent = mkdtempSync(join(tmpdir(), 'rings-'))
  onTestFinished(() => rmSync(parent, { recursive: true }))
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(parent, name)), { recursive: true })
    writeFileSync(join(parent, name), text)
  }
  const script = join(import.meta.dirname, 'check-rings.ts')
  return spawnSync(process.execPath, ['--import', 'tsx', script, parent], { encoding: 'utf8' })
}

test('a ring of folders fails and is named, whatever kinds of import make it', () => {
  const { status, stderr } = check({
    'a/page.tsx': `import { B } from '../b/index.ts'; export const page = <B />`,
    'b/deep/types.ts': `import type { C } from '../../c/index.ts'`,
    'c/lazy.ts': `export const load = () => import('../d/index.ts')`,
    'd/index.ts': `export { e } from '../e/index.ts'`,
    'e/index.ts': `export * from '../f/index.ts'`,
    'f/types.ts': `export type A = import('../a/index.ts').A`,
  })

  expect(status).toBe(1)
  expect(stderr).toContain('a → b → c → d → e → f → a')
  expect(stderr).toContain('lazy.ts imports ../d/index.ts')
})

test('folders that share a lower one pass, whatever their tests and comments import', () => {
  const { status, stderr } = check({
    'a/index.ts': `import '../b/index.ts'; import '../c/index.ts'; import './own.ts'`,
    'b/index.ts': `import '../c/index.ts'`,
    'c/index.ts': `// import '../a/index.ts'`,
    'c/index.test.ts': `import '../a/index.ts'`,
  })

  expect({ status, stderr }).toEqual({ status: 0, stderr: '' })
})
