import { type ReactNode, useState } from 'react'
import { type TokenRowFragment, useRevokeApiTokenMutation } from '../generated.ts'
import { Button } from '../ui/button.tsx'
import { Can } from '../ui/can.tsx'
import { Dialog } from '../ui/dialog.tsx'
import { FormDialog } from '../ui/form-dialog.tsx'
import { Facts } from '../ui/layout.tsx'
import { Time } from '../ui/time.tsx'
import { useToast } from '../ui/toast.tsx'

function Confirm({ token, onClose }: { token: TokenRowFragment; onClose: () => void }): ReactNode {
  const { id, name, owner, lastUsedAt } = token
  const [revoke] = useRevokeApiTokenMutation({ refetchQueries: 'active' })
  const toast = useToast()

  if (!owner.withinViewersReach) {
    return (
      <Dialog
        title="You can't revoke this token"
        onClose={onClose}
        actions={<Button onClick={onClose}>OK</Button>}
      >
        <p>
          It belongs to <bdi>{owner.name}</bdi>, who has access that you lack. Ask them, or an administrator.
        </p>
      </Dialog>
    )
  }
  return (
    <FormDialog
      title={`Revoke “${name}”?`}
      description="It stops working at once, and so does any token that it made. This can't be undone."
      submitLabel="Revoke token"
      danger
      onSubmit={async () => {
        await revoke({ variables: { id } })
        toast.show(`“${name}” was revoked.`)
        onClose()
      }}
      onClose={onClose}
    >
      <Facts
        facts={{
          'Acts as': <bdi>{owner.name}</bdi>,
          'Last used': lastUsedAt ? <Time value={lastUsedAt} as="dateTime" /> : 'Never',
        }}
      />
    </FormDialog>
  )
}

export function RevokeToken({ token }: { token: TokenRowFragment }): ReactNode {
  const [open, setOpen] = useState(false)
  return (
    <Can needs="manage_api_tokens">
      <Button size="small" aria-label={`Revoke ${token.name}`} onClick={() => setOpen(true)}>
        Revoke
      </Button>
      {open && <Confirm token={token} onClose={() => setOpen(false)} />}
    </Can>
  )
}
