import type { ReactNode } from 'react'
import { useNavigate } from 'react-router'
import { type RoleDetailsFragment, useRoleDeleteMutation } from '../generated.ts'
import { FormDialog } from '../ui/form-dialog.tsx'
import { Impact } from './impact.tsx'
import { useAskBeforeOwnRoleLoss } from './own-loss.ts'
import { useReportEdit } from './report-edit.ts'

export function DeleteRole({ role, onClose }: { role: RoleDetailsFragment; onClose: () => void }): ReactNode {
  const [deleteRole, { client }] = useRoleDeleteMutation()
  const navigate = useNavigate()
  const reportEdit = useReportEdit()
  const askBeforeOwnLoss = useAskBeforeOwnRoleLoss(role.id)

  async function submit(): Promise<unknown> {
    if (!(await askBeforeOwnLoss([]))) return false
    await deleteRole({ variables: { id: role.id } })
    await navigate('/roles', { replace: true })
    client.cache.evict({ fieldName: 'roles' })
    return reportEdit(`${role.title} was deleted.`, { roleId: role.id })
  }

  return (
    <FormDialog
      title={`Delete ${role.title}?`}
      description="It is taken from everybody who has it. Undoing this brings back the role and its members."
      submitLabel="Delete role"
      danger
      onSubmit={submit}
      onClose={onClose}
    >
      <Impact role={role} permissions={[]} />
    </FormDialog>
  )
}
