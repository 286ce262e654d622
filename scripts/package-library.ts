// Builds the library's entry points into dist/library, as ES modules and again as CommonJS.
import { execSync } from 'node:child_process'
import { copyFileSync, rmSync, writeFileSync } from 'node:fs'

rmSync('dist/library', { recursive: true, force: true })
execSync('tsc --project tsconfig.library.json', { stdio: 'inherit' })
execSync(
  'tsc --project tsconfig.library.json --outDir dist/library/cjs --module commonjs --moduleResolution bundler --verbatimModuleSyntax false',
  { stdio: 'inherit' },
)
writeFileSync('dist/library/cjs/package.json', '{ "type": "commonjs", "sideEffects": false }\n')
copyFileSync('src/table/table.css', 'dist/library/table/table.css')
// TypeScript refuses even a side-effect import that it finds no types for.
writeFileSync('dist/library/table/table.css.d.ts', 'export {}\n')
