import { printSchema } from 'graphql'
import { buildSchema } from '../../api/index.ts'
import type { Policy } from '../../policy/index.ts'

export function schemaText(policy: Policy): string {
  return printSchema(buildSchema(policy))
}
