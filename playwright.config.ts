import { defineConfig } from '@playwright/test'
import { chromiumPath } from './test/browsers.ts'

const WALK = 'preview-walk.spec.ts'

// The journeys run on the built product: `npm run build` first.
export default defineConfig({
  testDir: 'e2e',
  timeout: 120_000,
  expect: { timeout: 15_000 },
  workers: 2,
  // The walk takes longest, so it starts first.
  projects: [
    { name: 'walk', testMatch: WALK },
    { name: 'journeys', testIgnore: WALK },
  ],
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
