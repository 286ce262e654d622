import fc from 'fast-check'
import { expect, test } from 'vitest'
import { sortKey } from './sort-key.ts'

const range = (first: number, last: number) =>
  String.fromCodePoint(...Array.from({ length: last - first + 1 }, (_, index) => first + index))

const ALPHABETS = {
  Latin: `abcdehiklnostuzAOZ'’-. 019éÉèøØłæœßþðđıİñçğşřžůőąęåäöơưệŋə`,
  Greek: 'αάΑβγδεέζηθιϊΐκλμνξοπρσςΣτυφχψωώ',
  Cyrillic: 'абвгґҐдђѓеёєЄжзѕиійЙїјклљмнњопрстћќуўфхцчџшщъыьэюяәғқңөұүһҷӣӯҳ ',
  Arabic: 'اآأإءبپتةثجچحخدذرزژسشصعغفقكکگلمنهھہوؤيیىئےٹڈڑںَُِّـ\u200c ',
  Hebrew: `${range(0x5d0, 0x5ea)}ִַּׁװ׳ `,
  'Armenian and Georgian': range(0x561, 0x587) + range(0x10d0, 0x10f0),
  Devanagari: `${range(0x905, 0x939)}ािीुूेो्ं़`,
  Thai: `${range(0xe01, 0xe2e)}ะัาำิีุู่้เแโใไ`,
  Japanese: `${range(0x3041, 0x3093)}${range(0x30a1, 0x30f3)}山田花子佐藤鈴木高橋ｱｶ`,
  Chinese: range(0x4e00, 0x9fa5),
  Korean: range(0xac00, 0xd7a3),
}
const { compare } = new Intl.Collator('en', { sensitivity: 'base' })
const inKeyOrder = (names: string[]) =>
  names
    .map((name) => ({ name, key: Buffer.from(sortKey(name)) }))
    .sort((a, b) => Buffer.compare(a.key, b.key))
    .map(({ name }) => name)

test.each([
  ...Object.entries(ALPHABETS),
  [
    'mixed',
    Object.values(ALPHABETS)
      .map((all) => all.slice(0, 20))
      .join(''),
  ],
])('keys put %s names in the order of Intl.Collator', (_, letters) => {
  const letter = fc.nat(letters.length - 1).map((index) => letters.charAt(index))
  const drawn = fc
    .sample(fc.string({ unit: letter, minLength: 1, maxLength: 6 }), { seed: 16, numRuns: 3000 })
    .map((name) => name.replace(/ +/g, ' '))
  const names = inKeyOrder(drawn)
  expect(names.filter((name, index) => index > 0 && compare(names[index - 1] ?? '', name) > 0)).toEqual([])
})

test('accents decide only between names that are otherwise the same', () => {
  const names = ['Zoe', 'Zoë', 'Zoe Adams', 'Ганна', 'Ґанна', 'Гарик']
  expect(inKeyOrder(names.toReversed())).toEqual(names)
})
