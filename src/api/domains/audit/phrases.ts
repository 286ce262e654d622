/** A stretch of a sentence. One that is a user's name has their id, and the address that they had then. */
export interface Phrase {
  text: string
  userId?: number
  email?: string
  /** For one that is a team's name. */
  teamId?: number
}

export type Words = string | Phrase | readonly Phrase[]

/** A template whose values stay phrases of their own, so that a name can become a link. */
export function say(literals: TemplateStringsArray, ...values: Words[]): Phrase[] {
  return joined(literals.flatMap((literal, index) => [literal, values[index] ?? '']))
}

/** "A, B and C". */
export function listed(items: readonly Words[]): Phrase[] {
  const separator = (index: number): string => (index === 0 ? '' : index < items.length - 1 ? ', ' : ' and ')
  return joined(items.flatMap((item, index) => [separator(index), item]))
}

/** "A, B and 5 more", for the first of `count` items. */
export function someOf(items: readonly Words[], count: number): Phrase[] {
  return listed(count > items.length ? [...items, `${figure(count - items.length)} more`] : items)
}

export function figure(count: number): string {
  return count.toLocaleString('en')
}

export function inQuotes(text: string): string {
  return `“${text}”`
}

export function textOf(phrases: readonly Phrase[]): string {
  return phrases.map(({ text }) => text).join('')
}

function isPlain({ userId, teamId }: Phrase): boolean {
  return userId === undefined && teamId === undefined
}

function joined(parts: readonly Words[]): Phrase[] {
  const phrases: Phrase[] = []
  for (const part of parts.flat()) {
    const phrase = typeof part === 'string' ? { text: part } : part
    const last = phrases.at(-1)
    if (last && isPlain(last) && isPlain(phrase)) last.text += phrase.text
    else if (phrase.text) phrases.push({ ...phrase })
  }
  return phrases
}
