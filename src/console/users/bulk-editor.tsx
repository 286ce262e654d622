import { type ReactNode, useState } from 'react'
import type { RoleGrantInput } from '../generated.ts'
import { RoleChangeDialog, RolePicker } from '../grants/index.ts'
import { formatCount } from '../ui/format.ts'
import type { UserSelection } from './selection.ts'

interface BulkEditorProps {
  mode: 'grant' | 'revoke'
  selection: UserSelection
  onClose: () => void
}

/** The dialog that grants roles to, or revokes them from, everybody who is selected. */
export function BulkEditor({ mode, selection, onClose }: BulkEditorProps): ReactNode {
  const [ticked, setTicked] = useState<RoleGrantInput[]>([])
  const people = formatCount(selection.count, 'person', 'people')
  const revoking = mode === 'revoke'
  return (
    <RoleChangeDialog
      title={revoking ? `Revoke roles from ${people}` : `Grant roles to ${people}`}
      description="The change is made for all of them or for none, and can be undone."
      submitLabel={revoking ? `Revoke from ${people}` : `Grant to ${people}`}
      input={{
        ...selection.people,
        grant: revoking ? [] : ticked,
        revoke: revoking ? ticked.map((grant) => grant.roleId) : [],
      }}
      onSaved={() => {
        onClose()
        selection.clear()
      }}
      onClose={onClose}
    >
      <RolePicker value={ticked} onChange={setTicked} revoking={revoking} />
    </RoleChangeDialog>
  )
}
