import table from './alphabet-order.json' with { type: 'json' }

// The table is made by scripts/alphabet-order.ts. It is fixed, because Intl's order changes between releases.

const FIRST_PLACE = 0x21
const AFTER_ALL = '\ud7ff'
const TIE = ' '
/** Well within what PostgreSQL can index. */
const LONGEST = 400
/** Thai and Lao write these vowels before the consonant that they are sorted by. */
const VOWEL_FIRST = /([เ-ไເ-ໄ])([ก-ฮກ-ຮ])/g

interface Alphabets {
  /** By character code; 0 for a character that has no place of its own. */
  places: Uint16Array
  /** What a character such as ø or æ sorts as. */
  variants: Map<string, string>
}

let alphabets: Alphabets | undefined

function readTable(): Alphabets {
  const entries = (text: string): number[][] =>
    text.split(' ').map((entry) => entry.split(/[-:]/).map((code) => Number.parseInt(code, 16)))
  const places = new Uint16Array(0x10000)
  let place = FIRST_PLACE
  for (const [first = 0, last = first] of entries(table.order)) {
    for (let code = first; code <= last; code++) places[code] = place++
  }
  const variants = entries(table.variants).map(
    ([code = 0, ...spelt]) => [String.fromCharCode(code), String.fromCharCode(...spelt)] as const,
  )
  return { places, variants: new Map(variants) }
}

function placeOf(character: string): number | undefined {
  alphabets ??= readTable()
  return alphabets.places[character.codePointAt(0) ?? 0]
}

function keyOf(character: string): string {
  const place = placeOf(character)
  if (place) return String.fromCharCode(place)
  const spelt = alphabets?.variants.get(character) ?? character.normalize('NFKD').toLowerCase()
  if (spelt !== character) return [...spelt].map(keyOf).join('')
  if (/[\p{M}\p{Cf}\p{Cc}]/u.test(character)) return ''
  return (/\p{L}/u.test(character) ? AFTER_ALL : keyOf('~')) + character
}

/**
 * Text whose order by code point is Unicode's default order of the original, so that every database sorts alike.
 * Keys are stored, so a change here needs a migration that makes them again.
 */
export function sortKey(text: string): string {
  const lower = text.toLowerCase().normalize('NFC').replace(/\s+/g, ' ')
  const characters = [...lower.replace(VOWEL_FIRST, '$2$1')]
  const key = characters.map(keyOf).join('')
  // Accents only decide between names that are otherwise the same.
  const whole = characters.every(placeOf) ? key : key + TIE + lower.normalize('NFD')
  return whole.length > LONGEST ? [...whole].slice(0, LONGEST).join('') : whole
}

/** What the keys of all texts start with that differ from this one only in case, accents or the shape of a sign. */
export function keyStem(text: string): string {
  return sortKey(text).split(TIE)[0] ?? ''
}

/** Those keys, and no others, are at least the stem and less than the stem followed by this. */
export const PAST_STEM = String.fromCharCode(FIRST_PLACE)
