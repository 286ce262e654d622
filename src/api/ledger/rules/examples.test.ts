import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { parse } from 'yaml'
import { type Examples, playExample } from '../../../../test/rules/play-example.ts'

const file: Examples = parse(
  readFileSync(new URL('../../../../test/rules/examples.yaml', import.meta.url), 'utf8'),
)

test.each(file.examples)('rule $rule: $says', async (example) => {
  expect(await playExample(file, example)).toEqual(example.steps)
})
