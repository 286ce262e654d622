import {
  CalendarClock,
  CalendarX,
  Eraser,
  KeyRound,
  Pencil,
  RotateCcwKey,
  ShieldCheck,
  UserCheck,
  UserX,
} from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { type EditableUserFragment, useMayEraseQuery } from '../generated.ts'
import { RoleEditor } from '../grants/index.ts'
import { ResetSignInDialog, SignInLinkDialog } from '../invitations/index.ts'
import { Button } from '../ui/button.tsx'
import { Can } from '../ui/can.tsx'
import { Menu, MenuItem } from '../ui/menu.tsx'
import { useViewer } from '../ui/viewer.ts'
import { ViewAsButton } from '../view-as/index.ts'
import { ChangeStatus } from './change-status.tsx'
import { EditUser } from './edit-user.tsx'
import { EraseUser } from './erase-user.tsx'
import { RemoveLeavingDate, SetLeavingDate } from './leaving-date.tsx'

const dialogs = {
  details: EditUser,
  link: SignInLinkDialog,
  reset: ResetSignInDialog,
  leave: SetLeavingDate,
  stay: RemoveLeavingDate,
  status: ChangeStatus,
  erase: EraseUser,
}

interface UserProps {
  user: EditableUserFragment
}

function MoreActions({ user }: UserProps): ReactNode {
  const [open, setOpen] = useState<keyof typeof dialogs>()
  const Dialog = open && dialogs[open]
  const isViewer = useViewer()?.id === user.id
  const deactivated = user.status === 'DEACTIVATED'
  const mayErase = useMayEraseQuery({ skip: !deactivated }).data?.session?.mayErase
  const obstacle = user.withinViewersReach ? undefined : 'They have access that you lack.'
  return (
    <>
      <Menu label="More actions">
        <MenuItem icon={Pencil} obstacle={obstacle} onSelect={() => setOpen('details')}>
          Edit details
        </MenuItem>
        {user.status === 'ACTIVE' && !isViewer && (
          <>
            <MenuItem icon={KeyRound} obstacle={obstacle} onSelect={() => setOpen('link')}>
              New sign-in link
            </MenuItem>
            <MenuItem icon={RotateCcwKey} obstacle={obstacle} onSelect={() => setOpen('reset')}>
              Reset sign-in
            </MenuItem>
          </>
        )}
        <hr />
        {!deactivated && (
          <MenuItem icon={CalendarClock} obstacle={obstacle} onSelect={() => setOpen('leave')}>
            {user.leavesAt ? 'Change leaving date' : 'Set a leaving date'}
          </MenuItem>
        )}
        {!deactivated && user.leavesAt && (
          <MenuItem
            icon={CalendarX}
            obstacle={isViewer ? 'Only someone else can remove yours.' : obstacle}
            onSelect={() => setOpen('stay')}
          >
            Remove leaving date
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
        {deactivated && mayErase && (
          <MenuItem icon={Eraser} danger onSelect={() => setOpen('erase')}>
            Erase
          </MenuItem>
        )}
      </Menu>
      {Dialog && <Dialog user={user} onClose={() => setOpen(undefined)} />}
    </>
  )
}

/** What the viewer can do to a user. Losing a permission also closes its dialog. */
export function UserActions({ user }: UserProps): ReactNode {
  const [editing, setEditing] = useState(false)
  if (user.erased) return null
  return (
    <>
      <Can needs="update_records">
        <MoreActions user={user} />
      </Can>
      <ViewAsButton user={user} />
      <Can needs={['view_users', 'update_company_user_permissions']}>
        <Button variant="primary" icon={ShieldCheck} onClick={() => setEditing(true)}>
          Change roles
        </Button>
        {editing && <RoleEditor user={user} onClose={() => setEditing(false)} />}
      </Can>
    </>
  )
}
