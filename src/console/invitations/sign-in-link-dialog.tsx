import type { ReactNode } from 'react'
import { useCreateSignInLinkMutation } from '../generated.ts'
import { FormDialog } from '../ui/dialog.tsx'
import { LinkDialog } from './link-dialog.tsx'

interface SignInLinkDialogProps {
  user: { id: string; name: string }
  onClose: () => void
}

/** Makes a one-time link for someone who is locked out. */
export function SignInLinkDialog({ user: { id, name }, onClose }: SignInLinkDialogProps): ReactNode {
  const [create, { data }] = useCreateSignInLinkMutation({
    fetchPolicy: 'no-cache',
    refetchQueries: 'active',
  })
  const link = data?.createSignInLink
  if (link)
    return <LinkDialog title={`Sign-in link for ${name}`} label="Sign-in link" {...{ name, link, onClose }} />
  return (
    <FormDialog
      title={`Make a sign-in link for ${name}?`}
      submitLabel="Make link"
      onSubmit={() => create({ variables: { userId: id } })}
      onClose={onClose}
    >
      <p>
        It lets them in once without their password, and they can then choose a new one. Any earlier link of
        theirs stops working. The audit log will show that you made it.
      </p>
    </FormDialog>
  )
}
