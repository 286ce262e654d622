import { readFileSync } from 'node:fs'
import { buildSchema, validate } from 'graphql'
import { expect, test } from 'vitest'
import { compile } from '../../test/compile.ts'
import { builtInPermissions } from '../policy/index.ts'
import { policyShape } from '../server/policy-shape.ts'
import { AccessChangedDocument, PermissionCheckDocument } from './generated.ts'

const read = (page) => readFileSync(new URL(`../../${page}.md`, import.meta.url), 'utf8')
const examplesIn = (page, language) =>
  [...read(page).matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms'))].map(([, code]) => code)

test.each([
  ['README', 'tsx?'],
  ['docs/table', 'tsx?'],
  ['docs/permissions', 'tsx?'],
  ['docs/client', 'ts'],
  ['docs/resources', 'tsx'],
  ['docs/resolvers', 'ts server.ts'],
])('the examples in %s.md compile', (page, language) => {
  const examples = examplesIn(page, language)
  expect(examples).not.toEqual([])
  expect(Object.values(compile({ ...examples }))).toEqual(examples.map(() => ''))
})

test('the JSON policy in the docs is one that the server accepts', () => {
  expect(policyShape.parse(JSON.parse(examplesIn('docs/permissions', 'json')[0])).roles).toHaveProperty(
    'support_lead',
  )
})

test('the docs name every built-in permission', () => {
  const page = read('docs/permissions')
  expect(Object.keys(builtInPermissions).filter((name) => !page.includes(`\`${name}\``))).toEqual([])
})

test('the schema that the docs ask of your own server is enough for what the components send', () => {
  const schema = buildSchema(examplesIn('docs/permissions', 'graphql')[0])
  expect(
    [PermissionCheckDocument, AccessChangedDocument].flatMap((document) => validate(schema, document)),
  ).toEqual([])
})
