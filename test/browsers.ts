import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'

function onPath(...names: string[]) {
  return (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .find((path) => existsSync(path))
}

/** ROLEDESK_CHROMIUM, or a Chromium on PATH. Undefined leaves Playwright to its own. */
export const chromiumPath = process.env.ROLEDESK_CHROMIUM ?? onPath('chromium', 'chromium-browser')

/** ROLEDESK_FIREFOX, or a Firefox on PATH. It is driven over WebDriver BiDi, so an ordinary build will do. */
export const firefoxPath = process.env.ROLEDESK_FIREFOX ?? onPath('firefox-esr', 'firefox')
