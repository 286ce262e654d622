import type { ReactNode } from 'react'
import { TextField } from '../ui/field.tsx'

/** Not `type="email"`, which refuses addresses in other alphabets. */
export function EmailField({ autoFocus }: { autoFocus?: boolean }): ReactNode {
  return (
    <TextField
      label="E-mail"
      name="email"
      inputMode="email"
      autoComplete="username"
      autoCapitalize="none"
      required
      autoFocus={autoFocus}
    />
  )
}
