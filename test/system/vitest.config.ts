import { defineConfig } from 'vitest/config'

// Real processes of the built product. They need `npm run build` and ROLEDESK_TEST_POSTGRES.
export default defineConfig({
  cacheDir: '.cache/vitest',
  test: {
    include: ['test/system/*.test.ts'],
    testTimeout: 240_000,
    hookTimeout: 240_000,
    expect: { poll: { timeout: 30_000 } },
  },
})
