import { spawnSync } from 'node:child_process'
import {
  copyFileSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'

const ROOT = join(import.meta.dirname, '..')

/** What docs/architecture.md forbids, as a folder and an import in it. */
const FORBIDDEN: [folder: string, specifier: string][] = [
  ['src/policy', 'zod'],
  ['src/table', '../policy/index.ts'],
  ['src/react', '@apollo/client'],
  ['src/client', 'react'],
  ['src/resolvers', '../api/index.ts'],
  ['src/api/values', '../db/store.ts'],
  ['src/api/db', '../ledger/core.ts'],
  ['src/api/ledger/rules', '../../graphql/context.ts'],
  ['src/api/graphql', '../domains/users/index.ts'],
  ['src/api/graphql', '../ledger/facts.ts'],
  ['src/api/domains/users', 'node:fs'],
  ['src/api/domains/users', '../teams/loaders.ts'],
  ['src/api/domains/users', '../../api.ts'],
  ['src/api/domains/users', '../../ledger/facts.ts'],
  ['src/api/domains/users', '../../../client/transport.ts'],
  ['src/api/domains/users', '../../../react/index.ts'],
  ['src/api/domains/files/import', '../../teams/loaders.ts'],
  ['src/api/domains/files/import', '../../../schema.ts'],
  ['src/server', '../api/ledger/core.ts'],
  ['src/server', '../client/transport.ts'],
  ['src/console/users', '../teams/members.tsx'],
  ['src/console/users', '../../api/index.ts'],
  ['src/console/ui', '../users/index.ts'],
  ['mocks', '../src/api/ledger/core.ts'],
  ['mocks', '../src/policy/lookup.ts'],
]

test('the linter refuses each import that the architecture forbids', () => {
  const tree = mkdtempSync(join(tmpdir(), 'imports-'))
  onTestFinished(() => rmSync(tree, { recursive: true }))
  copyFileSync(join(ROOT, 'biome.json'), join(tree, 'biome.json'))
  for (const [index, [folder, specifier]] of FORBIDDEN.entries()) {
    const file = join(tree, folder, `case-${index}.ts`)
    mkdirSync(dirname(file), { recursive: true })
    writeFileSync(file, `export { name } from '${specifier}'\n`)
  }
  const biome = join(ROOT, 'node_modules/@biomejs/biome/bin/biome')
  const flags = ['--vcs-enabled=false', '--reporter=github', '--max-diagnostics=none']
  const { stdout } = spawnSync(process.execPath, [biome, 'lint', ...flags], { cwd: tree, encoding: 'utf8' })

  const isRefused = (index: number) =>
    new RegExp(`(noRestrictedImports|noNodejsModules),.*case-${index}\\.ts`).test(stdout)
  expect(FORBIDDEN.filter((_, index) => !isRefused(index))).toEqual([])
})

// The linter cannot see into SQL that is written as text.
test('no code above the ledger names a table of facts', () => {
  const naming = readdirSync(join(ROOT, 'src'), { recursive: true, encoding: 'utf8' })
    .filter((name) => /(?<!\.test)\.ts$/.test(name) && !/^api.(ledger|db)\b/.test(name))
    .filter((name) => /\b[a-z]+_facts\b/.test(readFileSync(join(ROOT, 'src', name), 'utf8')))
  expect(naming).toEqual([])
})
