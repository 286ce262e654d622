import { defineConfig } from 'vite'

export default defineConfig({
  publicDir: false,
  build: {
    ssr: 'src/server/roledesk.ts',
    outDir: 'dist/server',
    target: 'node20',
    // Flat, so that every chunk finds the console at ../console.
    rolldownOptions: { output: { chunkFileNames: '[name]-[hash].js' } },
  },
})
