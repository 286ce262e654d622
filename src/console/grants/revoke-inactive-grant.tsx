import type { ReactNode } from 'react'
import { ReasonField } from '../ui/field.tsx'
import { FormDialog } from '../ui/form-dialog.tsx'
import { useSaveRoleChange } from './save-role-change.ts'

interface RevokeInactiveGrantProps {
  user: { id: string; name: string }
  grant: { roleId: string; roleTitle: string }
  onClose: () => void
}

/** Takes away a role that no longer exists, which the editor therefore does not list. */
export function RevokeInactiveGrant({ user, grant, onClose }: RevokeInactiveGrantProps): ReactNode {
  const { save } = useSaveRoleChange(user.name, onClose)
  return (
    <FormDialog
      title={`Revoke ${grant.roleTitle} from ${user.name}?`}
      description="They lose nothing today, and will not have this role if it is ever put back."
      submitLabel="Revoke role"
      onSubmit={(value) => save({ userIds: [user.id], revoke: [grant.roleId], reason: value('reason') })}
      onClose={onClose}
    >
      <ReasonField />
    </FormDialog>
  )
}
