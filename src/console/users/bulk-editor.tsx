import { type ReactNode, useState } from 'react'
import type { PickedGrant } from '../grants/index.ts'
import { ChangeDialog, grantInput, RolePicker } from '../grants/index.ts'
import { useDraft } from '../ui/drafts.ts'
import { Checkbox } from '../ui/field.tsx'
import { formatCount } from '../ui/format.ts'
import { Stack } from '../ui/layout.tsx'
import type { UserSelection } from './selection.ts'

interface BulkEditorProps {
  mode: 'grant' | 'revoke'
  selection: UserSelection
  onClose: () => void
}

/** The dialog that grants roles to, or revokes them from, everybody who is selected. */
export function BulkEditor({ mode, selection, onClose }: BulkEditorProps): ReactNode {
  const draft = useDraft<PickedGrant[]>(`roles to ${mode}`)
  const ticked = draft.value ?? []
  const [redating, setRedating] = useState(false)
  const people = formatCount(selection.count, 'person', 'people')
  const revoking = mode === 'revoke'
  const edit = revoking
    ? { revoke: ticked.map(({ roleId }) => roleId) }
    : { grant: ticked.map(grantInput), keepEndDates: !redating }
  return (
    <ChangeDialog
      title={revoking ? `Revoke roles from ${people}` : `Grant roles to ${people}`}
      description="The change is made for all of them or for none, and can be undone."
      submitLabel={revoking ? `Revoke from ${people}` : `Grant to ${people}`}
      change={ticked.length > 0 ? { roles: { ...selection.people, ...edit } } : undefined}
      prompt="Tick a role"
      summary={(changed) => `Roles changed for ${changed}.`}
      draft={draft}
      onSaved={selection.clear}
      onClose={onClose}
    >
      <Stack>
        <RolePicker
          value={ticked}
          onChange={(next) => draft.set(next.length > 0 ? next : undefined)}
          revoking={revoking}
        />
        {!revoking && (
          <Checkbox
            label="Also change end dates"
            description="Otherwise, whoever already has one of these roles keeps it for as long as they do now."
            checked={redating}
            onChange={(event) => setRedating(event.target.checked)}
          />
        )}
      </Stack>
    </ChangeDialog>
  )
}
