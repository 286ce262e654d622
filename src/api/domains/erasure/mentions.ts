import { fold } from '../../values/fold.ts'
import type { Span } from '../../values/time.ts'

const PLACEHOLDER = 'an erased person'
const LETTER = '[\\p{L}\\p{N}]'
/** Scripts that put no space between a name and the words around it. */
const UNSPACED =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u
const BETWEEN_NAMES = /[\s,._-]+/

/** Gives a text without its mentions of someone. */
export type Redact = (text: string) => string

export interface Redactions {
  /** Addresses and whole names: in any case, with or without accents or middle names, and last name first. */
  anywhere: Redact
  /** Those, and a first or last name alone. Only for text that is known to be about the person, as others share those. */
  aboutThem: Redact
}

export function redactionsOf(names: readonly string[], addresses: readonly string[]): Redactions {
  const wordsOf = (name: string): string[] => fold(name).split(BETWEEN_NAMES).filter(Boolean)
  const whole = names.map(wordsOf).flatMap((words) => {
    const [first = '', last = ''] = [words[0], words.at(-1)]
    return words.length < 2 ? [words] : [words, [last, ...words.slice(0, -1)], [first, last], [last, first]]
  })
  const addressPatterns = addresses.map(
    (address) => `(?<![\\p{L}\\p{N}]|${LETTER}[.+])${literal(fold(address))}(?!${LETTER})`,
  )
  const patterns = whole
    .filter((words) => words.length > 0)
    .sort((a, b) => b.length - a.length)
    .map(namePattern)
  const parts = names
    .flatMap(wordsOf)
    .filter((word) => word.length > 1)
    .map((word) => namePattern([word]))
  const address = redacting(addressPatterns)
  const padded = redacting(names.map(wordsOf).flatMap(withOtherMiddleNames), readsAsOneName)
  const finishingWith =
    (last: Redact): Redact =>
    (text) =>
      last(padded(address(text)))
  return {
    anywhere: finishingWith(redacting(patterns)),
    aboutThem: finishingWith(redacting([...patterns, ...parts])),
  }
}

function literal(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&')
}

/** The words as in a sentence, a file's name or a login: "kim lee", "lee, kim", "kim_lee", "kimlee". */
function namePattern(words: string[]): string {
  const name = words.map(literal).join('[\\s,._-]*')
  return UNSPACED.test(name) ? name : `(?<!\\p{L})${name}(?!\\p{L})`
}

/** The first and last name, with up to three words between them. */
function withOtherMiddleNames(words: string[]): string[] {
  const [first, last] = [words[0], words.slice(1).at(-1)]
  if (!first || !last) return []
  return [`(?<!\\p{L})${literal(first)}(?:[ ._-]+\\p{L}+){1,3}?[ ._-]+${literal(last)}(?!\\p{L})`]
}

/** "Kim J. Lee" and "Kim Marie de Lee" do, and "Kim asked Lee" is about two other people. */
function readsAsOneName(found: string): boolean {
  const between = found.split(BETWEEN_NAMES).slice(1, -1)
  return between.every((word) => /^(\p{Lu}|\p{L}\p{M}*$|(de[lnr]?|d[aiou]|l[ae]|v[ao]n|bin|al)$)/u.test(word))
}

function redacting(patterns: string[], accepts = (_found: string): boolean => true): Redact {
  if (patterns.length === 0) return (text) => text
  const pattern = new RegExp([...new Set(patterns)].join('|'), 'gu')
  return (text) => {
    if (fold(text).search(pattern) < 0) return text
    // Matches are found in the folded text, so each of its characters has to know where it came from.
    let folded = ''
    const origins: Span[] = []
    for (const { 0: letter, index: start } of text.matchAll(/.\p{M}*/gsu)) {
      const plain = letter.trim() === '' ? ' ' : fold(letter)
      folded += plain
      for (let unit = 0; unit < plain.length; unit++) origins.push({ start, end: start + letter.length })
    }
    let redacted = ''
    let done = 0
    for (const { 0: found, index } of folded.matchAll(pattern)) {
      const [start, end = done] = [origins[index]?.start, origins[index + found.length - 1]?.end]
      if (!accepts(text.slice(start, end))) continue
      redacted += text.slice(done, start) + PLACEHOLDER
      done = end
    }
    return redacted + text.slice(done)
  }
}
