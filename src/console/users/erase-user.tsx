import type { ReactNode } from 'react'
import { type EditableUserFragment, useEraseUserMutation } from '../generated.ts'
import { TextField } from '../ui/field.tsx'
import type { FormValues } from '../ui/form.tsx'
import { FormDialog } from '../ui/form-dialog.tsx'
import { Notice } from '../ui/notice.tsx'
import { InputError } from '../ui/problem.ts'
import { useToast } from '../ui/toast.tsx'

/** Erases a user, once their address has been typed to show that the right one is meant. */
export function EraseUser({ user, onClose }: { user: EditableUserFragment; onClose: () => void }): ReactNode {
  const [erase] = useEraseUserMutation({
    refetchQueries: 'active',
    // A page seen before shows from the cache first, where these still have the name.
    update(cache): void {
      for (const fieldName of ['auditEvents', 'accessHistory', 'invitations']) cache.evict({ fieldName })
    },
  })
  const toast = useToast()

  async function submit(value: FormValues): Promise<void> {
    if (value('address').trim().toLowerCase() !== user.email.toLowerCase())
      throw new InputError(`That is not their address. Type ${user.email}.`, 'address')
    await erase({ variables: { id: user.id } })
    onClose()
    toast.show('The person was erased.')
  }

  return (
    <FormDialog
      title={`Erase ${user.name}?`}
      submitLabel="Erase for good"
      danger
      onSubmit={submit}
      onClose={onClose}
    >
      <Notice tone="danger">This can't be undone, and they can never be reactivated.</Notice>
      <p>
        Their name and e-mail address, former ones too, are removed from everywhere in Roledesk, including the
        audit log and the reasons typed there. Their orders and history stay, about “an erased person”.
      </p>
      <p className="muted">Backups and exports that were made before now still name them.</p>
      <TextField
        label="Type their e-mail address to confirm"
        name="address"
        secret
        inputMode="email"
        hint={user.email}
        autoComplete="off"
        spellCheck={false}
        required
      />
    </FormDialog>
  )
}
