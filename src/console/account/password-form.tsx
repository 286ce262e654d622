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
      hint={`At least 10 characters.${optional ? ' Without one, you will need a new link or single sign-on to get back in.' : ''}`}
      optional={optional}
      required={!optional}
    />
  )
}

export function CurrentPasswordField({ needed }: { needed: boolean | undefined }): ReactNode {
  const email = useViewer()?.email ?? ''
  return (
    <>
      {/* Tells a password manager whose password this is. */}
      <input hidden readOnly autoComplete="username" value={email} />
      {needed && (
        <TextField
          label="Current password"
          name="currentPassword"
          type="password"
          autoComplete="current-password"
          required
        />
      )}
    </>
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
  const toast = useToast()

  async function submit(value: FormValues, form: HTMLFormElement): Promise<void> {
    try {
      await setPassword({
        variables: { password: value('password'), currentPassword: value('currentPassword') },
        refetchQueries: 'active',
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
      <CurrentPasswordField needed={(query.data ?? query.previousData)?.session?.needsCurrentPassword} />
      <NewPasswordField label="New password" />
      <FormProblem />
      {children}
    </Form>
  )
}
