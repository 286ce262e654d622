import type { ReactNode } from 'react'
import type { RoleChoiceFragment } from '../generated.ts'
import { ChangeDialog, ExpiryPicker, PeoplePicker } from '../grants/index.ts'
import { useDraft } from '../ui/drafts.ts'
import { formatCount } from '../ui/format.ts'
import { Stack } from '../ui/layout.tsx'
import type { Option } from '../ui/option.tsx'

/** Picks people for a role, and shows what that would give them. */
export function AddMembersDialog({
  role,
  onClose,
}: {
  role: RoleChoiceFragment
  onClose: () => void
}): ReactNode {
  const draft = useDraft<{ people: Option[]; expiresAt: string | null }>('new members')
  const { people, expiresAt } = draft.value ?? { people: [], expiresAt: role.viewerHoldsUntil }
  const userIds = people.map(({ value }) => value)

  return (
    <ChangeDialog
      title={`Add people to ${role.title}`}
      description="Whoever has it already keeps it as it is. The change can be undone."
      submitLabel={people.length > 0 ? `Add ${formatCount(people.length, 'person', 'people')}` : 'Add people'}
      searching
      change={
        people.length > 0
          ? { roles: { userIds, grant: [{ roleId: role.id, expiresAt }], keepEndDates: true } }
          : undefined
      }
      prompt="Choose someone"
      summary={(changed) => `Roles changed for ${changed}.`}
      draft={draft}
      onClose={onClose}
    >
      <Stack>
        <PeoplePicker
          already={{ filter: { roleIn: [role.id] }, mark: 'Already has it' }}
          value={people}
          onChange={(next) => draft.set({ people: next, expiresAt })}
        />
        <ExpiryPicker
          title={role.title}
          limit={role.viewerHoldsUntil}
          value={expiresAt}
          onChange={(end) => draft.set({ people, expiresAt: end })}
        />
      </Stack>
    </ChangeDialog>
  )
}
