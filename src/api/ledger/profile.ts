import type { Row } from '../db/tables.ts'
import { fold } from '../values/fold.ts'
import { emailAddress, emailKey, optionalText, requiredText } from '../values/text.ts'

export type Profile = Pick<Row<'users'>, 'email' | 'name' | 'title'>

export function validProfile(input: { [Field in keyof Profile]?: string | null }): Profile {
  return {
    email: emailAddress(input.email),
    name: requiredText(input.name, 'name'),
    title: optionalText(input.title, 'title'),
  }
}

/** A profile with the columns that are derived from it. */
export function profileColumns({
  email,
  name,
  title,
}: Profile): Profile & Pick<Row<'users'>, 'email_key' | 'name_key' | 'search_text'> {
  const nameKey = fold(name)
  // Folded text has no line break, so no search matches across this one.
  return {
    email,
    name,
    title,
    email_key: emailKey(email),
    name_key: nameKey,
    search_text: `${nameKey}\n${fold(email)}`,
  }
}

export const ERASED_NAME = 'An erased person'
