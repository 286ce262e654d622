import { buildSchema, graphql } from 'graphql'
import { describe, expect, test } from 'vitest'
import { select } from './index.ts'

const schema = buildSchema(`
  type Pet { name: String }
  type Person { name: String, boss: Person, deputy: Person, idol: Person, pets: [Pet] }
  type Query { person: Person }`)

async function selectionOf(source) {
  const seen = []
  await graphql({
    schema,
    source,
    rootValue: { person: (_args, _context, info) => void seen.push(select(info)) },
  })
  return seen[0]
}

describe('a selection three levels deep', () => {
  const query = '{ person { name boss { __typename deputy { name } } pets { name } } }'

  test.each([
    [['*'], {}, 'name boss pets'],
    [['*'], { only: 'parents' }, 'boss pets'],
    [['*', 'boss.deputy'], { only: 'leaves' }, 'name'],
    [['*.name'], {}, 'pets.name'],
    [['**.name'], {}, 'name boss.deputy.name pets.name'],
    [['boss.**'], {}, 'boss boss.__typename boss.deputy boss.deputy.name'],
    [['**'], { only: 'parents' }, 'boss boss.deputy pets'],
    [['**'], { exclude: ['__typename', 'boss.deputy'] }, 'name boss pets pets.name'],
    [['pets', '*', 'idol.*'], {}, 'pets name boss'],
  ])('gives for pick(%j, %j) the paths %s', async (patterns, options, paths) => {
    expect((await selectionOf(query)).pick(patterns, options).join(' ')).toBe(paths)
  })

  test('has a pattern when any path matches it', async () => {
    const selection = await selectionOf(query)
    expect(['**.deputy.name', '*.deputy.boss'].map((path) => selection.has(path))).toEqual([true, false])
  })

  test('refuses a wildcard inside a name', async () => {
    const selection = await selectionOf(query)
    expect(() => selection.pick(['bo*'])).toThrow('"bo*" is not a pattern')
  })

  test('lists each parent before its fields', async () => {
    const paths = (await selectionOf(query)).paths({ parents: true, exclude: ['__typename'] })
    expect(paths.join(' ')).toBe('name boss boss.deputy boss.deputy.name pets pets.name')
  })
})
