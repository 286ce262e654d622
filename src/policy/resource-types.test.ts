import { expect, test } from 'vitest'
import { compile } from '../../test/compile.ts'

const SET_UP = `import { createClient, createFetchGuard, createMiddleware } from 'roledesk-kit/client'
  import { createPermissions } from 'roledesk-kit/permissions'
  import { definePolicy } from 'roledesk-kit/policy'
  import { createPermissionGuard } from 'roledesk-kit/resolvers'
  const policy = definePolicy({
    resources: { region: { title: 'Region' }, project: { title: 'Project' } },
    permissions: { approve_refund: { title: 'Approve', on: 'region' }, read_news: { title: 'Read' } },
    roles: {},
  })
  export const { PermissionsQuery, usePermissions, Can } = createPermissions<typeof policy>()
  const client = createClient<typeof policy>({ url: '', token: '' })
  const options = { policy, client, userOf: (_: object) => ({ id: '1' }) }
  export const [guard, middleware, fetchGuard] = [createPermissionGuard(options), createMiddleware(options), createFetchGuard(options)] as const;`

const USES = {
  PermissionsQuery: (name, on) =>
    `<PermissionsQuery permissionsToCheck={['${name}']} on={${on}}>{({ results }) => results.${name}}</PermissionsQuery>`,
  usePermissions: (name, on) => `usePermissions(['${name}'], ${on})`,
  Can: (name, on) => `<Can needs="${name}" on={${on}} />`,
  client: (name, on) => `client.can({ id: '1' }, '${name}', ${on})`,
  guard: (name, on) => `guard.on('${name}', (_, _args: { id: string }) => (${on}))`,
  middleware: (name, on) => `middleware.on('${name}', (_: { params: object }) => (${on}))`,
  fetchGuard: (name, on) => `fetchGuard.on(['${name}'], async (_, _second: { params: object }) => (${on}))`,
}

test('a resource of the wrong type, or one for a permission that is on none, does not compile, and the error says so', () => {
  const cases = Object.entries(USES).flatMap(([use, write]) => [
    [`${use}, right`, write('approve_refund', "{ type: 'region', id: 'north' }"), ''],
    [
      `${use}, wrong type`,
      write('approve_refund', "{ type: 'project', id: 'north' }"),
      expect.stringMatching(/'"project"' is not assignable to type '"region"'/),
    ],
    [
      `${use}, on none`,
      write('read_news', "{ type: 'region', id: 'north' }"),
      expect.stringContaining('read_news is on no type of resource'),
    ],
  ])
  cases.push(
    ['a list', "client.resourcesWith({ id: '1' }, 'approve_refund')", ''],
    [
      'a list for a permission on none',
      "client.resourcesWith({ id: '1' }, 'read_news')",
      expect.stringContaining('read_news'),
    ],
    [
      'a grant',
      "client.grant({ id: '1' }, 'lead', { on: { type: 'regoin', id: 1 } })",
      expect.stringContaining('regoin'),
    ],
    [
      'an undeclared type',
      "definePolicy({ permissions: { a: { title: 'A', on: 'region' } }, roles: {} })",
      expect.stringContaining('lists under resources'),
    ],
  )
  expect(compile(Object.fromEntries(cases.map(([name, code]) => [name, SET_UP + code])))).toEqual(
    Object.fromEntries(cases.map(([name, , error]) => [name, error])),
  )
})
