import { screen } from '@testing-library/react'
import type { UserEvent } from '@testing-library/user-event'

const toggles = (sentence: RegExp) =>
  screen.findAllByRole('button', { name: (name) => name.startsWith('Details: ') && sentence.test(name) })

/** The entry of the log on screen that has this sentence. `index` counts from the newest that do. */
export async function logEntry(sentence: RegExp, index = 0) {
  return (await toggles(sentence))[index].closest('li') as HTMLElement
}

export async function openLogEntry(user: UserEvent, sentence: RegExp, index = 0) {
  await user.click((await toggles(sentence))[index])
  return logEntry(sentence, index)
}
