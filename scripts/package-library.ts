// Builds the four library entry points into dist/library.
import { execSync } from 'node:child_process'
import { copyFileSync, rmSync, writeFileSync } from 'node:fs'

rmSync('dist/library', { recursive: true, force: true })
execSync('tsc --project tsconfig.library.json', { stdio: 'inherit' })
copyFileSync('src/table/table.css', 'dist/library/table/table.css')
// TypeScript refuses even a side-effect import that it finds no types for.
writeFileSync('dist/library/table/table.css.d.ts', 'export {}\n')
