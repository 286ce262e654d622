import { firefoxPath } from '../test/browsers.ts'
import { test } from './fixtures.ts'
import { walkMainJourney } from './main-journey.ts'

// Playwright stays at 1.64 for this: later versions send a BiDi command that Firefox ESR 153 does not know.
test.use({
  browserName: 'firefox',
  channel: 'moz-firefox',
  launchOptions: { executablePath: firefoxPath },
})

test('the main journey works in Firefox', ({ page, desk }) => walkMainJourney(page, desk))
