import type { ReactNode } from 'react'
import {
  type PermissionType,
  type UserFilter,
  UserStatus,
  useFormerRolesQuery,
  useRoleTitlesQuery,
  WayIn,
} from '../generated.ts'
import { addDays, dayOf, endOfDay } from '../ui/calendar.ts'
import { ChoiceFilter, FilterRow } from '../ui/filter-row.tsx'
import { useFilters } from '../ui/filters.ts'
import { lazyPart } from '../ui/lazy-part.tsx'
import { usePermissionCatalog } from '../ui/permission-catalog.ts'
import { resourceOfKey } from '../ui/resources.ts'
import { SearchBox } from '../ui/search-box.tsx'
import { TeamFilter } from '../ui/search-filters.tsx'
import { useCompany } from '../ui/viewer.ts'
import { statusOptions } from './user-status.tsx'

const ResourceFilter = lazyPart(async () => (await import('../ui/resource-filter.tsx')).ResourceFilter)

const endings = [
  { value: '0', label: 'Today' },
  { value: '7', label: 'Within 7 days' },
  { value: '30', label: 'Within 30 days' },
  { value: '90', label: 'Within 90 days' },
]

const waysIn = [
  { value: 'NONE', label: 'Never had a way in' },
  { value: 'LINK', label: 'Link not used yet' },
  { value: 'ESTABLISHED', label: 'Can sign in' },
]

/** The filter that the URL describes. */
export function useUserFilter(): UserFilter {
  const filters = useFilters()
  const timeZone = useCompany()?.timeZone
  const roleIds = filters.all('role')
  const wayIn = filters.among('sign-in', WayIn)?.[0]
  const ending = endings.find(({ value }) => value === filters.get('ends'))
  const end = ending && endOfDay(addDays(dayOf(Date.now(), timeZone), Number(ending.value)), timeZone)
  return {
    search: filters.get('q')?.trim() || undefined,
    and: roleIds && [{ or: roleIds.map((holdsRole) => ({ holdsRole })) }],
    teamIn: filters.all('team'),
    statusIn: filters.among('status', UserStatus) ?? ((wayIn ?? ending) && ['ACTIVE', 'INVITED']),
    wayIn,
    // A company's own permissions are not in the generated type. The server checks the name.
    hasPermission: filters.get('permission') as PermissionType | undefined,
    on: filters.get('permission') ? resourceOfKey(filters.get('on')) : undefined,
    or: end ? [{ grantEndsBefore: end }, { leavesBefore: end }] : undefined,
  }
}

export function UserFilters(): ReactNode {
  const roles = useRoleTitlesQuery().data?.roles ?? []
  const former = useFormerRolesQuery().data?.formerRoles ?? []
  const dropped = former.filter((role) => role.memberCount > 0)
  const { permissions } = usePermissionCatalog()
  const chosen = useFilters().get('permission')
  return (
    <FilterRow>
      <SearchBox label="Search users" placeholder="Search by name or e-mail" />
      <ChoiceFilter
        param="role"
        label="Role"
        options={[
          ...roles.map(({ id, title }) => ({ value: id, label: title })),
          ...dropped.map(({ id, title }) => ({ value: id, label: `${title} (no longer exists)` })),
        ]}
      />
      <ChoiceFilter param="status" label="Status" options={statusOptions} />
      <ChoiceFilter
        single
        param="permission"
        label="Permission"
        options={permissions.map(({ name, title }) => ({ value: name, label: title }))}
      />
      {permissions.some(({ name, on }) => name === chosen && on) && <ResourceFilter none="Whole company" />}
      <ChoiceFilter single param="sign-in" label="Sign-in" options={waysIn} />
      <ChoiceFilter single param="ends" label="Access ends" options={endings} />
      <TeamFilter />
    </FilterRow>
  )
}
