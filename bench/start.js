// The API's source needs Vite to load it.
import { runnerImport } from 'vite'

await runnerImport(new URL('./run.ts', import.meta.url).pathname, { logLevel: 'warn' })
