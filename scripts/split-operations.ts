import { readFileSync } from 'node:fs'
import type { Plugin } from 'vite'

const GENERATED = /\/src\/console\/generated\.ts(?:\?operation=(\d+)\.ts)?$/

/** What every generated hook refers to. */
const PREAMBLE = /^(?:import \* as ApolloReactHooks|const defaultOptions).*$/gm

/**
 * Makes each generated operation a module of its own. A bundler never divides a module, so otherwise the first page
 * would load the queries of every other.
 */
export function splitOperations(): Plugin {
  return {
    name: 'split-operations',
    apply: 'build',
    enforce: 'pre',
    resolveId: { filter: { id: /\?operation=/ }, handler: (id) => ({ id, moduleSideEffects: false }) },
    load: {
      filter: { id: GENERATED },
      handler(id): string {
        const [file = id] = id.split('?')
        const [head = '', ...operations] = readFileSync(file, 'utf8').split(
          /^(?=export const \w+Document = )/m,
        )
        const index = GENERATED.exec(id)?.[1]
        const lines = index
          ? [...(head.match(PREAMBLE) ?? []), operations[Number(index)]]
          : [
              head,
              ...operations.map(
                (_, each) => `export * from ${JSON.stringify(`${file}?operation=${each}.ts`)}`,
              ),
            ]
        return lines.join('\n')
      },
    },
  }
}
