import { type ReactNode, useState } from 'react'
import { usePermissions } from '../../permissions/index.ts'
import type { PermissionType } from '../generated.ts'
import { Checkbox } from '../ui/field.tsx'
import { matches } from '../ui/matches.ts'
import { usePermissionCatalog } from '../ui/permission-catalog.ts'
import { SearchInput } from '../ui/search-box.tsx'
import styles from './scope-picker.module.css'

interface ScopePickerProps<Value> {
  value: Value
  onChange: (scope: Value) => void
}

function Choices({ value, onChange }: ScopePickerProps<PermissionType[]>): ReactNode {
  const [search, setSearch] = useState('')
  const { permissions } = usePermissionCatalog()
  const { results } = usePermissions(permissions.map(({ name }) => name))
  const held = permissions.filter(({ name }) => results[name])
  const found = held.filter(({ title }) => matches(search, title))
  return (
    <fieldset aria-label="Permissions" className={styles.choices}>
      {held.length > 10 && <SearchInput label="Find a permission" value={search} onChange={setSearch} />}
      {found.map(({ name, title }) => (
        <Checkbox
          key={name}
          label={title}
          checked={value.includes(name)}
          onChange={({ target }) =>
            onChange(target.checked ? [...value, name] : value.filter((other) => other !== name))
          }
        />
      ))}
      {search && found.length === 0 && <p className="muted">None of your permissions matches.</p>}
    </fieldset>
  )
}

/** Some of the viewer's permissions, or null for all that they have at any time. */
export function ScopePicker({ value, onChange }: ScopePickerProps<PermissionType[] | null>): ReactNode {
  return (
    <fieldset className={styles.scope}>
      <legend>What it may do</legend>
      <Checkbox
        type="radio"
        name="reach"
        label="All that I may do"
        description="Including whatever you are given later."
        checked={value === null}
        onChange={() => onChange(null)}
      />
      <Checkbox
        type="radio"
        name="reach"
        label="Only what I choose"
        description="To ask what people may do, an application needs only “See users”."
        checked={value !== null}
        onChange={() => onChange([])}
      />
      {value && <Choices value={value} onChange={onChange} />}
    </fieldset>
  )
}
