import { printSchema } from 'graphql'
import { addCommand, type Define, type SharedOptions, withCore } from '../command.ts'

export const define: Define = (program, { stdout }) => {
  addCommand(program, 'schema', "print the GraphQL schema, with this policy's permissions").action(
    async (options: SharedOptions) => {
      const { buildSchema } = await import('../../../api/graphql/schema.ts')
      stdout.write(`${await withCore(options, async ({ policy }) => printSchema(buildSchema(policy)))}\n`)
    },
  )
}
