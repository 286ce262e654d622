import type { ComponentProps, ReactNode } from 'react'
import type { GrantFragment } from '../generated.ts'
import { useUserGrantsQuery } from '../generated.ts'
import { useDraft } from '../ui/drafts.ts'
import { Stack } from '../ui/layout.tsx'
import type { QueryState } from '../ui/loaded.tsx'
import { Loaded } from '../ui/loaded.tsx'
import { ChangeDialog } from './change-dialog.tsx'
import type { PickedGrant } from './grant-delta.ts'
import { grantDelta, pickedFrom } from './grant-delta.ts'
import { RolePicker } from './role-picker.tsx'

interface EditorProps extends Pick<ComponentProps<typeof RolePicker>, 'inherited' | 'forTeam'> {
  holder: { id: string; name: string }
  description: string
  /** Stands above the roles. */
  note?: ReactNode
  query: QueryState
  grants: readonly GrantFragment[] | null | undefined
  onClose: () => void
}

function Editor({
  holder: { id, name },
  description,
  note,
  query,
  grants,
  onClose,
  ...picker
}: EditorProps): ReactNode {
  // From the first tick on, the draft is compared with the grants as they were then.
  const kept = useDraft<{ before: PickedGrant[]; after: PickedGrant[] }>(`roles of ${id}`)
  const draft = kept.value
  const delta = draft && grantDelta(draft.before, draft.after)
  const whose = picker.forTeam ? { userIds: [], teamIds: [id] } : { userIds: [id] }

  return (
    <ChangeDialog
      title={`Roles of ${name}`}
      description={description}
      submitLabel="Save roles"
      single={!picker.forTeam}
      change={delta && { roles: { ...whose, ...delta } }}
      prompt="Tick a role"
      summary={() => `Roles changed for ${name}.`}
      draft={kept}
      onClose={onClose}
    >
      <Stack>
        {note}
        <Loaded query={query} value={draft?.after ?? grants?.map(pickedFrom)}>
          {(shown) => {
            const before = draft?.before ?? shown
            return (
              <RolePicker
                {...picker}
                value={shown}
                held={before.map(({ roleId }) => roleId)}
                onChange={(after) => kept.set(grantDelta(before, after) && { before, after })}
              />
            )
          }}
        </Loaded>
      </Stack>
    </ChangeDialog>
  )
}

/** The dialog that changes one person's own roles. */
export function RoleEditor({
  user,
  note,
  onClose,
}: {
  user: EditorProps['holder']
  note?: ReactNode
  onClose: () => void
}): ReactNode {
  const query = useUserGrantsQuery({ variables: { id: user.id } })
  const { status, allGrants } = query.data?.user ?? {}
  return (
    <Editor
      holder={user}
      note={note}
      description={
        status === 'DEACTIVATED'
          ? 'They are deactivated, so their roles give them nothing until they are reactivated.'
          : 'A change takes effect at once, and can be undone.'
      }
      query={query}
      grants={allGrants?.filter(({ team }) => !team)}
      inherited={allGrants?.filter(({ team }) => team)}
      onClose={onClose}
    />
  )
}

/** The same for a team. */
export function TeamRoleEditor({
  team,
  query,
  onClose,
}: {
  team: EditorProps['holder'] & Pick<EditorProps, 'grants'> & { managed: boolean }
  query: QueryState
  onClose: () => void
}): ReactNode {
  return (
    <Editor
      forTeam
      holder={team}
      description={`Every member has these roles, and ${team.managed ? 'whoever controls the group that it follows' : "the team's owners"} can hand them out by adding people. A change can be undone.`}
      query={query}
      grants={team.grants}
      onClose={onClose}
    />
  )
}
