import { defineConfig } from 'vitest/config'
import unit from '../../vitest.config.ts'

// The tarballs, installed outside the checkout as their users would. Needs the npm registry and Chromium.
export default defineConfig({
  cacheDir: '.cache/vitest',
  resolve: unit.resolve,
  test: {
    include: ['test/packed/*.test.ts'],
    globalSetup: 'test/packed/pack.ts',
    fileParallelism: false,
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
})
