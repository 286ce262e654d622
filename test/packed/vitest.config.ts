import { defineConfig } from 'vitest/config'
import unit from '../../vitest.config.ts'

// The tarballs, installed outside the checkout as their users would. Needs the npm registry and Chromium.
export default defineConfig({
  cacheDir: '.cache/vitest',
  resolve: unit.resolve,
  test: {
    include: ['test/packed/*.test.ts'],
    globalSetup: 'test/packed/pack.ts',
    // An install or a compiler keeps one core busy at most.
    maxWorkers: 2,
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
})
