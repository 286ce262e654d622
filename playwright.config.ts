import { defineConfig } from '@playwright/test'
import { chromiumPath } from './test/browsers.ts'

// The journeys run on the built product: `npm run build` first.
export default defineConfig({
  testDir: 'e2e',
  timeout: 120_000,
  expect: { timeout: 15_000 },
  workers: 1,
  forbidOnly: true,
  reporter: 'list',
  use: {
    launchOptions: { executablePath: chromiumPath },
    actionTimeout: 15_000,
    locale: 'en-US',
    timezoneId: 'UTC',
    viewport: { width: 1440, height: 900 },
  },
})
