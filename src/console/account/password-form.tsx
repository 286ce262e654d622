import type { ReactNode } from 'react'
import { useOwnPasswordQuery, useSetPasswordMutation } from '../generated.ts'
import { TextField } from '../ui/field.tsx'
import { Form, FormProblem, type FormValues } from '../ui/form.tsx'
import { useToast } from '../ui/toast.tsx'
import { useViewer } from '../ui/viewer.ts'

/** A field named `password` that password managers offer to fill with a new one. */
export function NewPasswordField({ label, optional }: { label: string; optional?: boolean }): ReactNode {
  return (
    <TextField
      label={label}
      name="password"
      type="password"
      autoComplete="new-password"
      hint="At least 10 characters."
      optional={optional}
      required={!optional}
    />
  )
}

/** Sets the viewer's password. Its children are its buttons. */
export function PasswordForm({
  onSaved,
  children,
}: {
  onSaved?: () => void
  children: ReactNode
}): ReactNode {
  const query = useOwnPasswordQuery()
  const [setPassword] = useSetPasswordMutation()
  const email = useViewer()?.email ?? ''
  const toast = useToast()

  async function submit(value: FormValues, form: HTMLFormElement): Promise<void> {
    try {
      await setPassword({
        variables: { password: value('password'), currentPassword: value('currentPassword') },
      })
    } catch (error) {
      // The current password may have become necessary since the form was opened.
      await query.refetch().catch(() => {})
      throw error
    }
    form.reset()
    toast.show('Password saved. Your other devices are signed out.')
    onSaved?.()
  }

  return (
    <Form onSubmit={submit}>
      {/* Tells a password manager whose password this is. */}
      <input hidden readOnly autoComplete="username" value={email} />
      {(query.data ?? query.previousData)?.session?.needsCurrentPassword && (
        <TextField
          label="Current password"
          name="currentPassword"
          type="password"
          autoComplete="current-password"
          required
        />
      )}
      <NewPasswordField label="New password" />
      <FormProblem />
      {children}
    </Form>
  )
}
