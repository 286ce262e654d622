import { type ReactNode, useState } from 'react'
import { type RoleGrantInput, useUserGrantsQuery } from '../generated.ts'
import { Loaded } from '../ui/loaded.tsx'
import { grantDelta } from './grant-delta.ts'
import { RoleChangeDialog } from './role-change-dialog.tsx'
import { RolePicker } from './role-picker.tsx'

interface RoleEditorProps {
  user: { id: string; name: string }
  onClose: () => void
}

/** The dialog that changes one person's roles. */
export function RoleEditor({ user, onClose }: RoleEditorProps): ReactNode {
  const query = useUserGrantsQuery({ variables: { id: user.id } })
  const stored = query.data?.user?.grants.map(({ role, expiresAt }) => ({ roleId: role.id, expiresAt }))
  // From the first tick on, the draft is compared with the grants as they were then.
  const [draft, setDraft] = useState<{ before: RoleGrantInput[]; after: RoleGrantInput[] }>()
  return (
    <RoleChangeDialog
      title={`Roles of ${user.name}`}
      description={
        query.data?.user?.status === 'DEACTIVATED'
          ? 'They are deactivated, so their roles give them nothing until they are reactivated.'
          : 'A change takes effect at once, and can be undone.'
      }
      submitLabel="Save roles"
      name={user.name}
      input={{ userIds: [user.id], ...grantDelta(draft?.before ?? [], draft?.after ?? []) }}
      onSaved={onClose}
      onClose={onClose}
    >
      <Loaded query={query} value={draft?.after ?? stored}>
        {(grants) => (
          <RolePicker
            value={grants}
            onChange={(after) => setDraft({ before: draft?.before ?? grants, after })}
          />
        )}
      </Loaded>
    </RoleChangeDialog>
  )
}
