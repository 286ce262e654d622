import { X } from 'lucide-react'
import type { ReactNode } from 'react'
import { useState } from 'react'
import type { RoleChoiceFragment } from '../generated.ts'
import { ExpiryPicker, RoleChangeDialog } from '../grants/index.ts'
import { Button } from '../ui/button.tsx'
import { useDraft } from '../ui/drafts.ts'
import { formatCount } from '../ui/format.ts'
import { Row, Stack } from '../ui/layout.tsx'
import { usePeopleSearch } from '../ui/people-search.ts'
import { SearchList } from '../ui/search-list.tsx'

interface Additions {
  people: { value: string; label: string }[]
  expiresAt: string | null
}

/** Picks people for a role, and shows what that would give them. */
export function AddMembersDialog({
  role,
  onClose,
}: {
  role: RoleChoiceFragment
  onClose: () => void
}): ReactNode {
  const draft = useDraft<Additions>('new members')
  const { people, expiresAt } = draft.value ?? { people: [], expiresAt: role.viewerHoldsUntil }
  const [search, setSearch] = useState('')
  const { query, options } = usePeopleSearch({ search, statusIn: ['ACTIVE', 'INVITED'] }, { first: 5 })
  const userIds = people.map(({ value }) => value)

  function toggle({ value, label }: Additions['people'][number]): void {
    const others = people.filter((person) => person.value !== value)
    draft.set({ people: userIds.includes(value) ? others : [...others, { value, label }], expiresAt })
    setSearch('')
  }

  return (
    <RoleChangeDialog
      title={`Add people to ${role.title}`}
      description="Whoever has it already keeps it as it is. The change can be undone."
      submitLabel={people.length > 0 ? `Add ${formatCount(people.length, 'person', 'people')}` : 'Add people'}
      searching
      input={{ userIds, grant: [{ roleId: role.id, expiresAt }], revoke: [], keepEndDates: true }}
      draft={draft}
      onSaved={onClose}
      onClose={onClose}
    >
      <Stack>
        <SearchList
          label="Find a person"
          search={search}
          onSearch={setSearch}
          options={options}
          queries={[query]}
          chosen={userIds}
          onChoose={toggle}
          nothing="Nobody matches"
        />
        <Row>
          {people.map((person) => (
            <Button
              key={person.value}
              size="small"
              aria-label={`Remove ${person.label}`}
              onClick={() => toggle(person)}
            >
              <bdi>{person.label}</bdi>
              <X />
            </Button>
          ))}
        </Row>
        <ExpiryPicker
          role={role}
          value={expiresAt}
          onChange={(end) => draft.set({ people, expiresAt: end })}
        />
      </Stack>
    </RoleChangeDialog>
  )
}
