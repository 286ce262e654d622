// The API's source needs Vite to load it.
import { fileURLToPath } from 'node:url'
import { runnerImport } from 'vite'

await runnerImport(fileURLToPath(new URL('./store-databases.ts', import.meta.url)), { logLevel: 'warn' })
