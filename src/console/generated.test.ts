import { expect, test } from 'vitest'
import { compile } from '../../test/compile.ts'

const hooks = `import { useApplyChangeMutation, useUsersQuery } from 'src/console/generated'\n`

// generated.ts is itself unchecked, so this proves that its callers are not.
test('the generated hooks refuse what the schema and the operation do not have', () => {
  const errors = compile({
    right: `${hooks} const name: string | undefined = useUsersQuery({ variables: { first: 5 } }).data?.users?.edges[0]?.node.name`,
    fieldNotSelected: `${hooks} useUsersQuery().data?.users?.totalCount`,
    guardedFieldAssumed: `${hooks} useUsersQuery().data?.users.edges`,
    unknownEnumValue: `${hooks} useUsersQuery({ variables: { filter: { statusIn: ['RETIRED'] } } })`,
    missingInput: `${hooks} useApplyChangeMutation()[0]({ variables: { change: { roles: { grant: [] } } } })`,
  })

  expect(errors).toEqual({
    right: '',
    fieldNotSelected: expect.stringContaining('totalCount'),
    guardedFieldAssumed: expect.stringContaining('null'),
    unknownEnumValue: expect.stringContaining('RETIRED'),
    missingInput: expect.stringContaining('userIds'),
  })
})
