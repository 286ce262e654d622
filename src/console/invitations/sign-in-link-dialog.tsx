import type { ReactNode } from 'react'
import { useCreateSignInLinkMutation } from '../generated.ts'
import { FormDialog } from '../ui/form-dialog.tsx'
import { useSignInOptions } from '../ui/viewer.ts'
import { useShowLink } from './link-dialog.tsx'

interface SignInLinkDialogProps {
  user: { id: string; name: string }
  onClose: () => void
}

/** Makes a one-time link for someone who is locked out. */
export function SignInLinkDialog({ user: { id, name }, onClose }: SignInLinkDialogProps): ReactNode {
  const [create] = useCreateSignInLinkMutation({
    fetchPolicy: 'no-cache',
    refetchQueries: 'active',
  })
  const passwordsOff = useSignInOptions()?.passwords === false
  const showLink = useShowLink()

  async function submit(): Promise<void> {
    const link = (await create({ variables: { userId: id } })).data?.createSignInLink
    onClose()
    if (link) showLink({ title: `Sign-in link for ${name}`, label: 'Sign-in link', name, link })
  }

  return (
    <FormDialog
      title={`Make a sign-in link for ${name}?`}
      submitLabel="Make link"
      disabled={passwordsOff}
      onSubmit={submit}
      onClose={onClose}
    >
      <p>
        {passwordsOff
          ? 'Everybody signs in with single sign-on here, so a link would not work.'
          : 'It lets them in once without their password, and they can then choose a new one. It replaces any link that was made for them here before. The audit log will show that you made it.'}
      </p>
    </FormDialog>
  )
}
