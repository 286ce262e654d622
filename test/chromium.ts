import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'

/** ROLEDESK_CHROMIUM, or a Chromium on PATH. Undefined leaves Playwright to its own. */
export const chromiumPath =
  process.env.ROLEDESK_CHROMIUM ??
  (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser'].map((name) => join(folder, name)))
    .find((path) => existsSync(path))
