import { type ReactNode, useState } from 'react'
import { usePermissions } from '../../permissions/index.ts'
import type { PermissionType } from '../generated.ts'
import { Checkbox } from '../ui/field.tsx'
import { Section } from '../ui/layout.tsx'
import { type PermissionEntry, usePermissionCatalog } from '../ui/permission-catalog.ts'
import { SearchInput } from '../ui/search-box.tsx'
import { everybodyHas } from './everybody.ts'
import { groupPermissions } from './permission-groups.ts'
import styles from './role-form.module.css'

interface PermissionPickerProps {
  value: readonly PermissionType[]
  onChange: (permissions: PermissionType[]) => void
}

/** A checkbox for each permission. One that the viewer lacks cannot be ticked, and says so. */
export function PermissionPicker({ value, onChange }: PermissionPickerProps): ReactNode {
  const [search, setSearch] = useState('')
  const choices = usePermissionCatalog().permissions.filter(({ name }) => !everybodyHas(name))
  const { results, permissionCheckLoading } = usePermissions(choices.map(({ name }) => name))
  const groups = groupPermissions(choices, search)

  function renderChoice({ name, title, description }: PermissionEntry): ReactNode {
    const others = value.filter((permission) => permission !== name)
    const lacking = !permissionCheckLoading && !results[name]
    return (
      <Checkbox
        key={name}
        label={title}
        description={lacking ? "You can't give this, because you lack it yourself." : description}
        checked={value.includes(name)}
        disabled={lacking && !value.includes(name)}
        onChange={(event) => onChange(event.target.checked ? [...others, name] : others)}
      />
    )
  }

  return (
    <Section
      title="Permissions"
      description="Beyond their own account and the company profile, which everybody has."
    >
      <div>
        <SearchInput label="Find a permission" value={search} onChange={setSearch} />
      </div>
      {groups.map((group) => (
        <fieldset key={group.name} className={styles.group}>
          <legend>{group.name}</legend>
          <div>{group.permissions.map(renderChoice)}</div>
        </fieldset>
      ))}
      {groups.length === 0 && search && <p className="muted">No permission matches.</p>}
    </Section>
  )
}
