import type { ReactNode } from 'react'
import type { PlaceFragment } from '../generated.ts'
import { useRoleChoicesQuery } from '../generated.ts'
import { ChangeDialog, ExpiryPicker, grantInput, PeoplePicker } from '../grants/index.ts'
import { ComboboxField } from '../ui/combobox.tsx'
import { useDraft } from '../ui/drafts.ts'
import { SelectField } from '../ui/field.tsx'
import { Stack } from '../ui/layout.tsx'
import { Loaded } from '../ui/loaded.tsx'
import type { Option } from '../ui/option.tsx'
import { isLong } from '../ui/windowing.ts'

/** Grants people a role on one resource. */
export function GrantRole({
  resource,
  onClose,
}: {
  resource: PlaceFragment
  onClose: () => void
}): ReactNode {
  const query = useRoleChoicesQuery()
  const roles = query.data?.roles?.filter((role) => role.viewerResourceTypes.includes(resource.type))
  const draft = useDraft<{ roleId?: string; people: Option[]; expiresAt: string | null }>('new grants')
  const chosen = draft.value ?? { people: [], expiresAt: null }
  const { people, expiresAt, roleId = roles?.[0]?.id } = chosen
  const userIds = people.map(({ value }) => value)
  const grant = roleId && people.length > 0 ? grantInput({ roleId, expiresAt, on: resource }) : undefined

  return (
    <ChangeDialog
      title={`Grant a role on ${resource.title}`}
      description="To grant it to a team, change the roles on the team's page. The change can be undone."
      submitLabel="Grant role"
      searching
      change={grant && { roles: { userIds, grant: [grant], keepEndDates: true } }}
      prompt="Choose someone"
      summary={(changed) => `Roles changed for ${changed}.`}
      draft={draft}
      onClose={onClose}
    >
      <Loaded query={query} value={roles}>
        {(roles) =>
          roles.length === 0 ? (
            <p className="muted">You can grant none of the roles that can be limited to it.</p>
          ) : (
            <Stack>
              {isLong(roles.length) ? (
                <ComboboxField
                  label="Role"
                  options={roles.map(({ id, title }) => ({ value: id, label: title }))}
                  defaultValue={roleId}
                  onChange={(id) => draft.set({ ...chosen, roleId: id })}
                />
              ) : (
                <SelectField
                  label="Role"
                  value={roleId}
                  onChange={(event) => draft.set({ ...chosen, roleId: event.target.value })}
                >
                  {roles.map(({ id, title }) => (
                    <option key={id} value={id}>
                      {title}
                    </option>
                  ))}
                </SelectField>
              )}
              <PeoplePicker value={people} onChange={(next) => draft.set({ ...chosen, people: next })} />
              <ExpiryPicker
                title="the role"
                value={expiresAt}
                onChange={(end) => draft.set({ ...chosen, expiresAt: end })}
              />
            </Stack>
          )
        }
      </Loaded>
    </ChangeDialog>
  )
}
