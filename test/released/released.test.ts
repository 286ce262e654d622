import { readFileSync, writeFileSync } from 'node:fs'
import { buildSchema, findBreakingChanges } from 'graphql'
import { parseSync } from 'vite'
import { expect, test } from 'vitest'
import { runCommand } from '../terminal.ts'

// To add what is new to the record: ROLEDESK_RECORD_RELEASE=1 npx vitest run test/released
// It is written only after the check has passed, so a break cannot be recorded away.
function record(file: string, text: string) {
  if (process.env.ROLEDESK_RECORD_RELEASE) writeFileSync(new URL(file, import.meta.url), text)
}

const read = (file: string) => readFileSync(new URL(file, import.meta.url), 'utf8')

/** The names of values and of types, which importing the module would not show. */
function namesIn(file: string) {
  return parseSync(file, read(file))
    .module.staticExports.flatMap(({ entries }) => entries)
    .map(({ exportName }) => exportName.name ?? 'default')
}

/** Each entry point of the package, and each name in it, as `roledesk/table Table`. */
function exported() {
  const entryPoints: Record<string, { import?: string }> = JSON.parse(read('../../package.json')).exports
  return Object.entries(entryPoints).flatMap(([path, target]) => {
    const specifier = path.replace('.', 'roledesk')
    const names = target.import?.endsWith('/index.js') ? namesIn(`../../src/${path}/index.ts`) : []
    return [specifier, ...names.sort().map((name) => `${specifier} ${name}`)]
  })
}

test('an operation that was valid against the released schema still is', async () => {
  const { stdout } = await runCommand('schema', '--db', ':memory:')
  expect(findBreakingChanges(buildSchema(read('schema.graphql')), buildSchema(stdout))).toEqual([])
  record('schema.graphql', `# biome-ignore-all format: kept as it is printed\n${stdout}`)
})

test('whatever the released library exported, it still does', () => {
  const current = exported()
  const released = read('exports.txt').trim().split('\n')
  expect(released.filter((name) => !current.includes(name))).toEqual([])
  record('exports.txt', `${current.join('\n')}\n`)
})
