import type { ReactNode } from 'react'
import { type RoleGrantInput, useUserGrantsQuery } from '../generated.ts'
import { useDraft } from '../ui/drafts.ts'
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
  const kept = useDraft<{ before: RoleGrantInput[]; after: RoleGrantInput[] }>(`roles of ${user.id}`)
  const draft = kept.value

  function tick(before: RoleGrantInput[], after: RoleGrantInput[]): void {
    const { grant, revoke } = grantDelta(before, after)
    kept.set(grant.length + revoke.length > 0 ? { before, after } : undefined)
  }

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
      draft={kept}
      onSaved={onClose}
      onClose={onClose}
    >
      <Loaded query={query} value={draft?.after ?? stored}>
        {(grants) => (
          <RolePicker
            value={grants}
            held={(draft?.before ?? grants).map(({ roleId }) => roleId)}
            onChange={(after) => tick(draft?.before ?? grants, after)}
          />
        )}
      </Loaded>
    </RoleChangeDialog>
  )
}
