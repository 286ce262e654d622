import react from '@vitejs/plugin-react'
import { defineConfig } from 'vite'
import { precompress } from './scripts/precompress.ts'
import { splitOperations } from './scripts/split-operations.ts'
import { devApi } from './src/server/dev-plugin.ts'

export default defineConfig({
  // Relative, so that one build serves any sub-path: the server sets <base>.
  base: './',
  cacheDir: '.cache/vite',
  plugins: [react(), devApi(), splitOperations(), precompress()],
  // So that the scan skips other HTML files and finds every dependency. One found later reloads the page.
  optimizeDeps: { entries: ['index.html'] },
  build: {
    outDir: 'dist/console',
    // Every browser that runs the console preloads modules by itself.
    modulePreload: { polyfill: false },
    // e2e/console-loading.spec.ts holds the budget, which is for what a page loads, gzipped.
    chunkSizeWarningLimit: 1000,
    // A dependency of GraphiQL carries a directive that means nothing once bundled.
    rolldownOptions: { checks: { moduleLevelDirective: false } },
  },
})
