import { expose, proxy } from 'comlink'
import { fillBrowserGaps } from './browser-gaps.ts'
import type { openDatabaseFile } from './database-file.ts'

fillBrowserGaps()

const open: typeof openDatabaseFile = async (name, site) =>
  proxy(await (await import('./database-file.ts')).openDatabaseFile(name, site))

expose(open)
