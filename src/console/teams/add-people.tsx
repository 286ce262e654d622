import type { ComponentProps, ReactNode } from 'react'
import { useState } from 'react'
import { ChangeDialog, ExpiryPicker, PeoplePicker } from '../grants/index.ts'
import { useCan } from '../ui/can.tsx'
import { Chosen, toggled } from '../ui/chosen.tsx'
import { useDraft } from '../ui/drafts.ts'
import { TextField } from '../ui/field.tsx'
import { formatCount } from '../ui/format.ts'
import { Stack } from '../ui/layout.tsx'
import type { Option } from '../ui/option.tsx'
import { useOwnershipEnd } from '../ui/teams.ts'
import type { NamedTeam } from './member-actions.tsx'

/** For an owner who may not see users, and so cannot search for them. */
function AddressPicker({ value, onChange }: ComponentProps<typeof PeoplePicker>): ReactNode {
  const [text, setText] = useState('')

  function take(): void {
    const addresses = new Set([
      ...value.map((option) => option.value),
      ...text.split(/[\s,;]+/).filter(Boolean),
    ])
    if (text) onChange([...addresses].map((address) => ({ value: address, label: address })))
    setText('')
  }

  return (
    <>
      <TextField
        label="E-mail"
        hint="Their whole address, as Roledesk knows it. Press Enter after each."
        inputMode="email"
        autoComplete="off"
        spellCheck={false}
        value={text}
        onChange={(event) => setText(event.target.value)}
        onBlur={take}
        onKeyDown={(event) => {
          if (event.key !== 'Enter') return
          event.preventDefault()
          take()
        }}
      />
      <Chosen options={value} onRemove={(option) => onChange(toggled(value, option))} />
    </>
  )
}

/** Picks people for a team, and shows what that would give them. */
export function AddPeople({ team, onClose }: { team: NamedTeam; onClose: () => void }): ReactNode {
  const searches = useCan('view_users')
  const draft = useDraft<{ people: Option[]; expiresAt: string | null }>(
    searches ? 'new members' : 'new addresses',
  )
  const ownEnd = useOwnershipEnd(team.id)
  const { people, expiresAt } = draft.value ?? { people: [], expiresAt: ownEnd }
  const values = people.map(({ value }) => value)
  const adding = searches
    ? { addMany: { userIds: values, expiresAt } }
    : { add: values.map((email) => ({ email, expiresAt })) }
  const Picker = searches ? PeoplePicker : AddressPicker
  return (
    <ChangeDialog
      title={`Add people to ${team.name}`}
      description="They get the team's roles at once. The change can be undone."
      submitLabel={people.length > 0 ? `Add ${formatCount(people.length, 'person', 'people')}` : 'Add people'}
      searching
      change={people.length > 0 ? { members: { teamId: team.id, ...adding } } : undefined}
      prompt="Choose someone"
      summary={(changed) => `Added ${changed} to ${team.name}.`}
      draft={draft}
      onClose={onClose}
    >
      <Stack>
        <Picker
          already={{ filter: { teamIn: [team.id] }, mark: 'Already a member' }}
          value={people}
          onChange={(next) => draft.set({ people: next, expiresAt })}
        />
        <ExpiryPicker
          title="the membership"
          value={expiresAt}
          onChange={(end) => draft.set({ people, expiresAt: end })}
        />
        {ownEnd && <p className="muted">You can't give the team's roles for longer than you have them.</p>}
      </Stack>
    </ChangeDialog>
  )
}
