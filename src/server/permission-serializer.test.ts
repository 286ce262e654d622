import { expect, test } from 'vitest'
import { schemaFor } from '../api/schema.ts'
import { allPermissions, defaultPolicy } from '../policy/index.ts'
import { serializersFor } from './permission-serializer.ts'

test('permissions pass in any order, and a name that the policy lacks never does', () => {
  const { PermissionType } = serializersFor(schemaFor(defaultPolicy))
  const names = [...allPermissions(defaultPolicy).keys()]
  for (const list of [names.toReversed(), names]) expect(list.map(PermissionType)).toEqual(list)
  for (const other of [undefined, 'fly']) expect(() => PermissionType(other)).toThrow('cannot represent')
})
