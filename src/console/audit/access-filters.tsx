import type { ReactNode } from 'react'
import { type PermissionType, useFormerRolesQuery, useRoleTitlesQuery } from '../generated.ts'
import { useCan } from '../ui/can.tsx'
import { ChoiceFilter } from '../ui/filter-row.tsx'
import { useFilters } from '../ui/filters.ts'
import { usePermissionCatalog } from '../ui/permission-catalog.ts'

/** The permission and the role in the URL. */
export function useAccessFilter(): { permission: PermissionType | undefined; roleId: string | undefined } {
  const filters = useFilters()
  // A company's own permissions are not in the generated type. The server checks the name.
  return { permission: filters.get('permission') as PermissionType | undefined, roleId: filters.get('role') }
}

/** Filters by one permission, and by one role, present or former. */
export function AccessFilters(): ReactNode {
  const { permissions } = usePermissionCatalog()
  const roles = useRoleTitlesQuery().data?.roles ?? []
  const former = useFormerRolesQuery({ skip: !useCan('view_users') }).data?.formerRoles ?? []
  return (
    <>
      <ChoiceFilter
        single
        param="permission"
        label="Permission"
        options={permissions.map(({ name, title }) => ({ value: name, label: title }))}
      />
      <ChoiceFilter
        single
        param="role"
        label="Role"
        options={[
          ...roles.map(({ id, title }) => ({ value: id, label: title })),
          ...former.map(({ id, title }) => ({ value: id, label: `${title} (no longer exists)` })),
        ]}
      />
    </>
  )
}
