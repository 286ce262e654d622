import { KeyRound, Pencil, ShieldCheck, UserCheck, UserX } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import type { EditableUserFragment } from '../generated.ts'
import { RoleEditor } from '../grants/index.ts'
import { SignInLinkDialog } from '../invitations/index.ts'
import { Button } from '../ui/button.tsx'
import { Can } from '../ui/can.tsx'
import { Menu, MenuItem } from '../ui/menu.tsx'
import { useViewer } from '../ui/viewer.ts'
import { ViewAsButton } from '../view-as/index.ts'
import { ChangeStatus } from './change-status.tsx'
import { EditUser } from './edit-user.tsx'

/** What the viewer can do to a user. Losing a permission also closes its dialog. */
export function UserActions({ user }: { user: EditableUserFragment }): ReactNode {
  const [open, setOpen] = useState<'details' | 'link' | 'status' | 'roles'>()
  const close = (): void => setOpen(undefined)
  const isViewer = useViewer()?.id === user.id
  const deactivated = user.status === 'DEACTIVATED'
  const obstacle = user.withinViewersReach ? undefined : 'They have access that you lack.'
  return (
    <>
      <Can needs="update_records">
        <Menu label="More actions">
          <MenuItem icon={Pencil} obstacle={obstacle} onSelect={() => setOpen('details')}>
            Edit details
          </MenuItem>
          {user.status === 'ACTIVE' && !isViewer && (
            <MenuItem icon={KeyRound} obstacle={obstacle} onSelect={() => setOpen('link')}>
              New sign-in link
            </MenuItem>
          )}
          <MenuItem
            icon={deactivated ? UserCheck : UserX}
            danger={!deactivated}
            obstacle={obstacle}
            onSelect={() => setOpen('status')}
          >
            {deactivated ? 'Reactivate' : 'Deactivate'}
          </MenuItem>
        </Menu>
        {open === 'details' && <EditUser user={user} onClose={close} />}
        {open === 'link' && <SignInLinkDialog user={user} onClose={close} />}
        {open === 'status' && <ChangeStatus user={user} onClose={close} />}
      </Can>
      <ViewAsButton user={user} />
      <Can needs={['view_users', 'update_company_user_permissions']}>
        <Button variant="primary" icon={ShieldCheck} onClick={() => setOpen('roles')}>
          Change roles
        </Button>
        {open === 'roles' && <RoleEditor user={user} onClose={close} />}
      </Can>
    </>
  )
}
