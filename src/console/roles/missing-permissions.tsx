import { type ReactNode, useState } from 'react'
import { type RoleDetailsFragment, useRoleUpdateMutation } from '../generated.ts'
import { Button } from '../ui/button.tsx'
import { useCan } from '../ui/can.tsx'
import { FormDialog } from '../ui/form-dialog.tsx'
import { formatList } from '../ui/format.ts'
import { Notice } from '../ui/notice.tsx'
import { useReportEdit } from './report-edit.ts'

interface RoleProps {
  role: RoleDetailsFragment
}

function namesOf(role: RoleDetailsFragment): string {
  return formatList(role.missingPermissions.map((name) => `“${name}”`))
}

function Forget({ role, onClose }: RoleProps & { onClose: () => void }): ReactNode {
  const [updateRole] = useRoleUpdateMutation({ refetchQueries: 'active' })
  const reportEdit = useReportEdit()

  async function submit(): Promise<void> {
    const { id, version, title, permissions } = role
    const input = { title, permissions, forgetMissing: true }
    const saved = (await updateRole({ variables: { id, version, input } })).data?.updateRole
    onClose()
    if (saved) await reportEdit(`${title} was saved.`, { roleId: id, version: saved.version })
  }

  return (
    <FormDialog
      title="Forget what no longer exists?"
      submitLabel="Forget"
      onSubmit={submit}
      onClose={onClose}
    >
      <p>
        Nobody loses anything today. If {namesOf(role)} should ever be put back, the members of{' '}
        <bdi>{role.title}</bdi> will get nothing from that.
      </p>
    </FormDialog>
  )
}

/** Warns that a custom role names permissions which have gone from the policy. */
export function MissingPermissions({ role }: RoleProps): ReactNode {
  const [open, setOpen] = useState(false)
  const editable = useCan('manage_roles') && role.viewerLacks.length === 0
  if (role.missingPermissions.length === 0) return null
  const one = role.missingPermissions.length === 1
  return (
    <>
      <Notice
        tone="warning"
        action={
          editable && (
            <Button size="small" onClick={() => setOpen(true)}>
              Forget {one ? 'it' : 'them'}
            </Button>
          )
        }
      >
        This role has {one ? 'a permission that no longer exists' : 'permissions that no longer exist'}, and
        so {one ? 'gives' : 'give'} nothing: {namesOf(role)}. Whoever runs the server may have renamed{' '}
        {one ? 'it' : 'them'}. If so, edit the role and tick the new {one ? 'name' : 'names'}.
      </Notice>
      {open && <Forget role={role} onClose={() => setOpen(false)} />}
    </>
  )
}
