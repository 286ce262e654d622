import { type ReactNode, useState } from 'react'
import { type RoleGrantInput, useInviteMutation } from '../generated.ts'
import { RolePicker } from '../grants/index.ts'
import { useCan } from '../ui/can.tsx'
import { useDraft } from '../ui/drafts.ts'
import { ReasonField, TextField } from '../ui/field.tsx'
import type { FormValues } from '../ui/form.tsx'
import { FormDialog } from '../ui/form-dialog.tsx'
import { Section } from '../ui/layout.tsx'
import { Notice } from '../ui/notice.tsx'
import { problemOf } from '../ui/problem.ts'
import { LetInButton } from './let-in-button.tsx'
import { useShowLink } from './link-dialog.tsx'

export function InviteDialog({ onClose }: { onClose: () => void }): ReactNode {
  const draft = useDraft<RoleGrantInput[]>('invited roles')
  const grant = draft.value ?? []
  const [existingId, setExistingId] = useState<string>()
  const showLink = useShowLink()
  const [invite] = useInviteMutation({ fetchPolicy: 'no-cache', refetchQueries: 'active' })
  const grants = useCan('view_users', 'update_company_user_permissions')

  async function submit(value: FormValues): Promise<void> {
    const input = {
      name: value('name'),
      email: value('email'),
      grant: grants ? grant : [],
      reason: value('reason'),
    }
    const name = input.name.trim()
    try {
      const link = (await invite({ variables: { input } })).data?.inviteUser
      onClose()
      if (link) showLink({ title: `${name} is invited`, label: 'Invitation link', name, link })
    } catch (error) {
      const { invitableId } = problemOf(error).extensions
      setExistingId(invitableId === undefined ? undefined : String(invitableId))
      throw error
    }
  }

  return (
    <FormDialog
      title="Invite someone"
      description="You get a link that lets them join. Nothing is open to them until they use it."
      submitLabel="Create invitation"
      draft={draft}
      onSubmit={submit}
      onClose={onClose}
    >
      <TextField label="Name" name="name" required autoComplete="off" />
      {/* type="email" would refuse addresses in other alphabets, which the server takes. */}
      <TextField
        label="E-mail"
        name="email"
        inputMode="email"
        required
        autoComplete="off"
        spellCheck={false}
        onChange={() => setExistingId(undefined)}
      />
      {existingId && (
        <Notice action={<LetInButton people={{ userIds: [existingId] }}>Invite them</LetInButton>}>
          They were added earlier, and have never signed in. You can invite them with the roles that they
          have.
        </Notice>
      )}
      {grants ? (
        <Section title="Roles">
          <RolePicker
            value={grant}
            onChange={(ticked) => draft.set(ticked.length > 0 ? ticked : undefined)}
          />
        </Section>
      ) : (
        <p className="muted">
          They join with no role. Someone who can change people's roles can give them one.
        </p>
      )}
      <ReasonField />
    </FormDialog>
  )
}
