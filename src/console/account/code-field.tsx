import type { ReactNode } from 'react'
import { TextField } from '../ui/field.tsx'

/** Small print for a page that asks for a code. */
export const LOST_PHONE =
  'Lost your phone and your recovery codes? Ask whoever runs this server for a sign-in link.'

/** A field named `code`, for a code from the app or a recovery code. */
export function CodeField(): ReactNode {
  return (
    <TextField
      label="Code"
      name="code"
      hint="From your authenticator app, or one of your recovery codes."
      autoComplete="one-time-code"
      autoCapitalize="none"
      spellCheck={false}
      required
      autoFocus
    />
  )
}
