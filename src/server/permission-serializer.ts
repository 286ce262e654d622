import { assertEnumType, type GraphQLSchema } from 'graphql'

type Serializers = { PermissionType(value: unknown): unknown }

const made = new WeakMap<GraphQLSchema, Serializers>()

/** An administrator's permissions come by the thousand and in the policy's order, so the next is tried before a look-up. */
export function serializersFor(schema: GraphQLSchema): Serializers {
  const known = made.get(schema)
  if (known) return known
  const type = assertEnumType(schema.getType('PermissionType'))
  const names = type.getValues().map(({ name }) => name)
  const places = new Map<unknown, number>(names.map((name, place) => [name, place]))
  let next = 0
  function serialize(value: unknown): unknown {
    const place = next < names.length && names[next] === value ? next : places.get(value)
    if (place === undefined) return type.serialize(value)
    next = place + 1
    return value
  }
  const serializers = { PermissionType: serialize }
  made.set(schema, serializers)
  return serializers
}
