import { UserPlus } from 'lucide-react'
import { lazy, type ReactNode, Suspense, useState } from 'react'
import { Button } from '../ui/button.tsx'
import { Can } from '../ui/can.tsx'

const InviteDialog = lazy(async () => ({ default: (await import('./invite-dialog.tsx')).InviteDialog }))

/** Opens the invitation form, for a viewer who may invite. */
export function InviteButton(): ReactNode {
  const [open, setOpen] = useState(false)
  return (
    <Can needs="invite_users">
      <Button variant="primary" icon={UserPlus} onClick={() => setOpen(true)}>
        Invite someone
      </Button>
      <Suspense>{open && <InviteDialog onClose={() => setOpen(false)} />}</Suspense>
    </Can>
  )
}
