import { type ReactNode, useState } from 'react'
import { type RoleGrantInput, useInviteMutation } from '../generated.ts'
import { RolePicker } from '../grants/index.ts'
import { useCan } from '../ui/can.tsx'
import { FormDialog } from '../ui/dialog.tsx'
import { ReasonField, TextField } from '../ui/field.tsx'
import type { FormValues } from '../ui/form.tsx'
import { Section } from '../ui/layout.tsx'
import { LinkDialog, type NewLink } from './link-dialog.tsx'

export function InviteDialog({ onClose }: { onClose: () => void }): ReactNode {
  const [grant, setGrant] = useState<RoleGrantInput[]>([])
  const [invited, setInvited] = useState<{ name: string; link: NewLink }>()
  const [invite] = useInviteMutation({ fetchPolicy: 'no-cache', refetchQueries: 'active' })
  const grants = useCan('view_users', 'update_company_user_permissions')

  async function submit(value: FormValues): Promise<void> {
    const input = {
      name: value('name'),
      email: value('email'),
      grant: grants ? grant : [],
      reason: value('reason'),
    }
    const link = (await invite({ variables: { input } })).data?.inviteUser
    if (link) setInvited({ name: input.name.trim(), link })
  }

  if (invited)
    return (
      <LinkDialog
        title={`${invited.name} is invited`}
        label="Invitation link"
        {...invited}
        onClose={onClose}
      />
    )
  return (
    <FormDialog
      title="Invite someone"
      description="You get a link that lets them join. Nothing is open to them until they use it."
      submitLabel="Create invitation"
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
      />
      {grants ? (
        <Section title="Roles">
          <RolePicker value={grant} onChange={setGrant} />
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
