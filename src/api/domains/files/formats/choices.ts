import { fold } from '../../../values/fold.ts'
import { badInput } from '../../../values/refusal.ts'

/** Reads one of a few words in any case. Each value lists its spellings, the usual one first. */
export function oneOf<Value extends string>(spellings: Record<Value, string[]>): (text: string) => Value {
  // Object.entries widens keys to string.
  const entries = Object.entries(spellings) as [Value, string[]][]
  const values = new Map(entries.flatMap(([value, words]) => words.map((word) => [word, value] as const)))
  const usual = new Intl.ListFormat('en', { type: 'disjunction' }).format(
    entries.map(([, [word = '']]) => word),
  )
  return (text) => {
    const value = values.get(text) ?? values.get(fold(text))
    if (!value) throw badInput('status', `This must be ${usual}.`)
    return value
  }
}
