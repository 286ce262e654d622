import { coerceInputValue, type GraphQLSchema, isInputObjectType } from 'graphql'
import { badInput } from '../../../values/refusal.ts'
import { isStorable } from '../../../values/text.ts'
import type { ExportRequest } from '../export/export-file.ts'

export function queryOf(request: Request): URLSearchParams {
  const query = new URL(request.url).searchParams
  for (const [name, value] of query) assertStorable(name, value)
  return query
}

function assertStorable(name: string, value: unknown): unknown {
  if (typeof value !== 'string' || isStorable(value)) return value
  throw badInput(name, `The ${name} has a character that cannot be stored.`)
}

export function choiceIn<Choice extends string>(
  query: URLSearchParams,
  name: string,
  choices: readonly Choice[],
): Choice | undefined {
  const choice = choices.find((one) => one === query.get(name))
  if (!choice && query.has(name)) throw badInput(name, `${name} must be ${choices.join(' or ')}.`)
  return choice
}

/** A misspelt `dryRun` must not import, nor a misspelt `filter` export everything. */
export function assertOnly(query: URLSearchParams, known: RegExp): void {
  const unknown = [...query.keys()].find((name) => !known.test(name))
  if (unknown !== undefined) throw badInput(unknown, `There is no parameter "${unknown}".`)
}

/** `?filter=`, as JSON that the list's GraphQL input type accepts. */
export function filterIn(
  query: URLSearchParams,
  schema: GraphQLSchema,
  typeName: string,
): ExportRequest['filter'] {
  const text = query.get('filter')
  if (!text) return undefined
  const type = schema.getType(typeName)
  if (!isInputObjectType(type)) throw new Error(`The schema has no input type ${typeName}.`)
  try {
    const filter = coerceInputValue(
      JSON.parse(text, (_, value) => assertStorable('filter', value)),
      type,
    )
    // It has just been checked against the type that the filter's own type is generated from.
    return (filter ?? undefined) as ExportRequest['filter']
  } catch (error) {
    throw badInput('filter', `The filter cannot be read: ${error instanceof Error ? error.message : error}`)
  }
}
