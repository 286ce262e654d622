import { GraphQLError, GraphQLScalarType, Kind } from 'graphql'
import { Temporal } from 'temporal-polyfill'
import { type Code, quoted } from '../values/refusal.ts'

/** A scalar that travels as a string of one form. `read` throws for a value such as 30 February. */
function stringScalar<Value>(
  name: string,
  form: { pattern: RegExp; example: string; read(text: string): Value; write(value: Value): string },
): GraphQLScalarType<Value, string> {
  function parseValue(input: unknown): Value {
    try {
      if (typeof input === 'string' && form.pattern.test(input)) return form.read(input)
    } catch {
      // Refused below, like any other malformed value.
    }
    throw new GraphQLError(`${quoted(String(input))} is not a ${name}. Write it like "${form.example}".`, {
      extensions: { code: 'BAD_USER_INPUT' satisfies Code },
    })
  }
  return new GraphQLScalarType({
    name,
    parseValue,
    parseLiteral: (node) => parseValue(node.kind === Kind.STRING ? node.value : node.kind),
    // The generated resolver types hold resolvers to Value.
    serialize: (value) => form.write(value as Value),
  })
}

export const scalars = {
  DateTime: stringScalar('DateTime', {
    pattern: /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)$/i,
    example: '2025-01-31T17:00:00Z',
    read: (text) => Temporal.Instant.from(text).epochMilliseconds,
    write: (time) => new Date(time).toISOString(),
  }),
  Date: stringScalar('Date', {
    pattern: /^\d{4}-\d\d-\d\d$/,
    example: '2025-01-31',
    read: (text) => Temporal.PlainDate.from(text).toString(),
    write: String,
  }),
  Decimal: stringScalar('Decimal', {
    pattern: /^-?\d+(\.\d+)?$/,
    example: '4.35',
    read: String,
    write: String,
  }),
}
