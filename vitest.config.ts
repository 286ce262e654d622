import { fileURLToPath } from 'node:url'
import react from '@vitejs/plugin-react'
import { defineConfig, type Plugin } from 'vitest/config'
import { BaseSequencer, type TestSpecification } from 'vitest/node'

/** With no earlier run to go by, Vitest starts large files first, and the model test's is small. */
class LongestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    // A project's files stay together, because a worker starts afresh for each project.
    const rank = ({ moduleId, project }: TestSpecification): number =>
      Number(project.name === 'node') + Number(moduleId.endsWith('/model.test.ts'))
    return (await super.sort(files)).sort((a, b) => rank(b) - rank(a))
  }
}

/** A glob's result depends on other files. Vitest knows that, but not of a glob that has a type argument. */
const globsUncached: Plugin = {
  name: 'globs-uncached',
  configureVitest: ({ experimental_defineCacheKeyGenerator: defineKey }) =>
    defineKey(({ sourceCode }) => (sourceCode.includes('import.meta.glob') ? false : undefined)),
}

export default defineConfig({
  cacheDir: '.cache/vitest',
  plugins: [react(), globsUncached],
  // graphql ships twice, and a schema from one copy is foreign to the other. Node picks this one.
  resolve: { alias: [{ find: /^graphql$/, replacement: 'graphql/index.js' }] },
  test: {
    testTimeout: 60_000,
    hookTimeout: 60_000,
    // The default leaves a core idle, which is half of a small machine.
    maxWorkers: '100%',
    // Loading the API or the console takes longer than most files' tests, and the state is in the database.
    isolate: false,
    sequence: { sequencer: LongestFirst },
    execArgv: [
      // Tests make much short-lived garbage, and Node 20's default leaves it little room.
      '--max-semi-space-size=64',
      '--min-semi-space-size=64',
      '--initial-old-space-size=1024',
      // With every core busy, inlining takes longer than it saves in one run.
      '--no-turbo-inlining',
    ],
    // Transforming every source again would take a twentieth of a run.
    experimental: { fsModuleCache: true, fsModuleCachePath: '.cache/vitest-modules' },
    restoreMocks: true,
    unstubEnvs: true,
    projects: [
      {
        extends: true,
        test: {
          name: 'node',
          include: ['{src,mocks,scripts,test/released}/**/*.test.ts'],
          globalSetup: 'test/postgres-template.ts',
        },
      },
      {
        resolve: {
          alias: [
            {
              find: /^graphql$/,
              replacement: fileURLToPath(new URL('node_modules/graphql-17/index.mjs', import.meta.url)),
            },
          ],
        },
        test: {
          name: 'graphql 17',
          include: ['src/resolvers/*.test.ts'],
          exclude: ['**/*types.test.ts'],
          // Inlined, so that the alias reaches them. graphql-jit and Apollo Server are made for 16 alone.
          server: { deps: { inline: [/graphql-yoga|@graphql-tools|@envelop/] } },
          isolate: false,
          testTimeout: 60_000,
          restoreMocks: true,
          unstubEnvs: true,
        },
      },
      {
        extends: true,
        test: {
          name: 'dom',
          environment: 'jsdom',
          include: ['{src,mocks}/**/*.test.tsx'],
          setupFiles: ['test/dom-setup.ts'],
        },
      },
    ],
  },
})
