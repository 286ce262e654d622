import { ShieldAlert } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { ADMIN } from '../../policy/index.ts'
import {
  type RoleChoiceFragment,
  type RoleGrantInput,
  useFormerRolesQuery,
  useRoleChoicesQuery,
} from '../generated.ts'
import { classNames } from '../ui/class-names.ts'
import { Checkbox } from '../ui/field.tsx'
import { formatList } from '../ui/format.ts'
import { Loaded } from '../ui/loaded.tsx'
import { matches } from '../ui/matches.ts'
import { usePermissionCatalog } from '../ui/permission-catalog.ts'
import { SearchInput } from '../ui/search-box.tsx'
import { ExpiryPicker } from './expiry-picker.tsx'
import { isLastingAdmin } from './grant-delta.ts'
import styles from './role-picker.module.css'

const SEARCHABLE_FROM = 11
const LACKS_NAMED = 2

interface RolePickerProps {
  /** The ticked roles. Those that a lasting Admin replaces stay in it, so that unticking Admin brings them back. */
  value: readonly RoleGrantInput[]
  onChange: (grants: RoleGrantInput[]) => void
  /** A tick then means "take away": there are no end dates, and Admin replaces nothing. */
  revoking?: boolean
  /** The roles that the person has now, which stand first. */
  held?: readonly RoleGrantInput['roleId'][]
}

function droppedChoice({ id, title }: { id: string; title: string }): RoleChoiceFragment {
  const description = 'This role no longer exists, and gives nothing.'
  return { id, title, description, viewerLacks: [], viewerHoldsUntil: null }
}

/** A checkbox for each role, with an end date once ticked. A role that the viewer may not give says why. */
export function RolePicker({ value, onChange, revoking, held = [] }: RolePickerProps): ReactNode {
  const query = useRoleChoicesQuery()
  const former = useFormerRolesQuery({ skip: !revoking }).data?.formerRoles ?? []
  const { titleOf } = usePermissionCatalog()
  const [search, setSearch] = useState('')
  const admin = revoking ? undefined : value.find(isLastingAdmin)

  function obstacleTo(role: RoleChoiceFragment): string | undefined {
    if (admin && admin.roleId !== role.id) return 'Admin includes everything, and replaces this role.'
    if (role.viewerLacks.length === 0) return undefined
    const named = role.viewerLacks.slice(0, LACKS_NAMED).map((permission) => `“${titleOf(permission)}”`)
    const more = role.viewerLacks.length - named.length
    return `You can't change this role, because you lack ${formatList(more > 0 ? [...named, `${more} more`] : named)}.`
  }

  function renderRole(role: RoleChoiceFragment): ReactNode {
    const grant =
      admin && admin.roleId !== role.id ? undefined : value.find(({ roleId }) => roleId === role.id)
    const others = value.filter(({ roleId }) => roleId !== role.id)
    const obstacle = obstacleTo(role)
    const grantUntil = (expiresAt: string | null): void =>
      onChange([...others, { roleId: role.id, expiresAt }])
    return (
      <li
        key={role.id}
        className={classNames(
          styles.role,
          grant && role.id === ADMIN && !revoking && !held.includes(ADMIN) && styles.grave,
        )}
      >
        <Checkbox
          label={
            role.id === ADMIN ? (
              <>
                {role.title} <ShieldAlert className={styles.shield} />
              </>
            ) : (
              role.title
            )
          }
          description={obstacle ?? role.description}
          checked={grant !== undefined}
          disabled={obstacle !== undefined}
          onChange={(event) => (event.target.checked ? grantUntil(role.viewerHoldsUntil) : onChange(others))}
        />
        {grant && !revoking && !obstacle && (
          <ExpiryPicker role={role} value={grant.expiresAt ?? null} onChange={grantUntil} />
        )}
      </li>
    )
  }

  return (
    <fieldset aria-label="Roles" className={styles.picker}>
      <Loaded query={query} value={(query.data ?? query.previousData)?.roles}>
        {(roles) => {
          const dropped = former.filter((role) => role.memberCount > 0).map(droppedChoice)
          const found = [...roles, ...dropped]
            .filter((role) => matches(search, role.title, role.description))
            .sort((one, other) => Number(held.includes(other.id)) - Number(held.includes(one.id)))
          return (
            <>
              {roles.length >= SEARCHABLE_FROM && (
                <SearchInput label="Find a role" value={search} onChange={setSearch} />
              )}
              {found.length > 0 ? (
                <ul>{found.map(renderRole)}</ul>
              ) : (
                <p className="muted">No role matches.</p>
              )}
            </>
          )
        }}
      </Loaded>
    </fieldset>
  )
}
