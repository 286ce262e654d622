import { addCommand, type Define, type SharedOptions, withCore } from '../command.ts'

export const define: Define = (program, { stdout }) => {
  addCommand(program, 'schema', "print the GraphQL schema, with this policy's permissions").action(
    async (options: SharedOptions) => {
      const { schemaText } = await import('../schema-text.ts')
      stdout.write(`${await withCore(options, async ({ policy }) => schemaText(policy))}\n`)
    },
  )
}
