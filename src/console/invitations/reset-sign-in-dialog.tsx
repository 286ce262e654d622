import type { ReactNode } from 'react'
import { useResetSignInMutation } from '../generated.ts'
import { FormDialog } from '../ui/form-dialog.tsx'
import { useShowLink } from './link-dialog.tsx'

interface ResetSignInDialogProps {
  user: { id: string; name: string }
  onClose: () => void
}

/** Ends every way in to an account that someone else may be using, and gives its owner a new link. */
export function ResetSignInDialog({ user: { id, name }, onClose }: ResetSignInDialogProps): ReactNode {
  const [reset] = useResetSignInMutation({ fetchPolicy: 'no-cache', refetchQueries: 'active' })
  const showLink = useShowLink()

  async function submit(): Promise<void> {
    const link = (await reset({ variables: { userId: id } })).data?.resetSignIn
    onClose()
    if (link) showLink({ title: `New sign-in link for ${name}`, label: 'Sign-in link', name, link })
  }

  return (
    <FormDialog
      title={`Reset the sign-in of ${name}?`}
      description="Do this if someone else may be able to get in to their account."
      submitLabel="Reset sign-in"
      danger
      onSubmit={submit}
      onClose={onClose}
    >
      <p>
        They are signed out everywhere. Their password, API tokens and links stop working, and you get a new
        link to pass on. Their roles stay as they are.
      </p>
      <p className="muted">
        Two-step codes stay on, unless someone else could have switched them on and you are an administrator
        with no end date.
      </p>
    </FormDialog>
  )
}
