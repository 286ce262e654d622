import { UserPlus } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import type { ButtonProps } from '../ui/button.tsx'
import { Button } from '../ui/button.tsx'
import { Can } from '../ui/can.tsx'
import { lazyDialog } from '../ui/lazy-part.tsx'

const InviteDialog = lazyDialog(async () => (await import('./invite-dialog.tsx')).InviteDialog)

/** Opens the invitation form, for a viewer who may invite. */
export function InviteButton({ variant = 'primary' }: Pick<ButtonProps, 'variant'>): ReactNode {
  const [open, setOpen] = useState(false)
  return (
    <Can needs="invite_users">
      <Button variant={variant} icon={UserPlus} onClick={() => setOpen(true)}>
        Invite someone
      </Button>
      {open && <InviteDialog onClose={() => setOpen(false)} />}
    </Can>
  )
}
