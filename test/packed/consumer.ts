import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { onTestFinished } from 'vitest'
import { emptyFolder, run } from './project.ts'

/** An empty project, removed when the test ends. */
export function createProject(manifest: object = {}) {
  const { path, remove } = emptyFolder()
  onTestFinished(remove)
  writeFileSync(join(path, 'package.json'), JSON.stringify({ private: true, type: 'module', ...manifest }))
  return path
}

export const reactAt = (version: number) =>
  ['react', 'react-dom', '@types/react', '@types/react-dom'].map((name) => `${name}@${version}`)

/** Compiles these files of consumer/ with the project's own TypeScript, importing the library as `name`. */
export async function compileConsumer(project: string, name: string, files: string[], module = 'NodeNext') {
  for (const file of files) {
    const source = readFileSync(join(import.meta.dirname, 'consumer', file), 'utf8')
    writeFileSync(join(project, file), source.replaceAll("'roledesk/", `'${name}/`))
  }
  const compilerOptions = {
    strict: true,
    target: 'ES2022',
    module,
    lib: ['ESNext', 'DOM', 'DOM.Iterable'],
    jsx: 'react-jsx',
    types: [],
    skipLibCheck: false,
  }
  writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions, files }))
  await run(project, join(project, 'node_modules/.bin/tsc'), [])
}

/** Runs a compiled file, and gives its output with any warnings. */
export async function outputOf(project: string, file: string) {
  const { stdout, stderr } = await run(project, process.execPath, [file])
  return stderr + stdout
}
