import { badInput, quoted } from './refusal.ts'

const MAX_EMAIL_LENGTH = 254

/** Trimmed and composed, so that text which looks the same is stored the same. Blank is null. */
export function optionalText(
  value: string | null | undefined,
  field: string,
  maxLength = 200,
): string | null {
  const text = value?.normalize('NFC').trim()
  if (!text) return null
  if (text.length > maxLength) {
    throw badInput(field, `Keep the ${spoken(field)} to ${maxLength} characters; this has ${text.length}.`)
  }
  return text
}

export function requiredText(value: string | null | undefined, field: string, maxLength = 200): string {
  const text = optionalText(value, field, maxLength)
  if (text === null) throw badInput(field, `The ${spoken(field)} cannot be empty.`)
  return text
}

/** Accepts any alphabet, and nothing that could turn one address into two in a mail header. */
export function emailAddress(value: string | null | undefined): string {
  const email = requiredText(value, 'email', MAX_EMAIL_LENGTH)
  const [local, domain, ...rest] = email.split('@')
  const wellFormed = local && domain?.split('.').every(Boolean) && rest.length === 0
  if (!wellFormed || /[\s\p{Cc}\p{Cf}<>,;:"()[\]\\]/u.test(email)) {
    throw badInput('email', `${quoted(email)} is not an e-mail address. It should look like kim@example.com.`)
  }
  return email
}

/** Two addresses with the same key are one person. Accents count; case does not. */
export function emailKey(email: string): string {
  return email.trim().toLowerCase().normalize('NFC')
}

function spoken(field: string): string {
  return field === 'email'
    ? 'e-mail address'
    : field.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)
}

/** PostgreSQL can store neither a NUL nor half of a surrogate pair, so no database is given one. */
export function isStorable(text: string): boolean {
  return !/[\0\p{Surrogate}]/u.test(text)
}
