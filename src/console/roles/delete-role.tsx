import type { ReactNode } from 'react'
import { useNavigate } from 'react-router'
import { type RoleDetailsFragment, useRoleDeleteMutation } from '../generated.ts'
import { FormDialog } from '../ui/dialog.tsx'
import { useToast } from '../ui/toast.tsx'
import { Impact } from './impact.tsx'

export function DeleteRole({ role, onClose }: { role: RoleDetailsFragment; onClose: () => void }): ReactNode {
  const [deleteRole, { client }] = useRoleDeleteMutation()
  const navigate = useNavigate()
  const toast = useToast()

  async function submit(): Promise<void> {
    await deleteRole({ variables: { id: role.id } })
    await navigate('/roles', { replace: true })
    client.cache.evict({ fieldName: 'roles' })
    toast.show(`${role.title} was deleted.`)
  }

  return (
    <FormDialog
      title={`Delete ${role.title}?`}
      description="It is taken from everybody who has it. This can't be undone."
      submitLabel="Delete role"
      danger
      onSubmit={submit}
      onClose={onClose}
    >
      <Impact role={role} permissions={[]} />
    </FormDialog>
  )
}
