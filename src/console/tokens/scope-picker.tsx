import { type ReactNode, useState } from 'react'
import type { PermissionType } from '../generated.ts'
import { useHeldPermissionsQuery } from '../generated.ts'
import { Checkbox } from '../ui/field.tsx'
import { formatNames } from '../ui/format.ts'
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
  const me = useHeldPermissionsQuery().data?.me
  const placesOf = (name: string): string[] =>
    me?.limitedAccess.flatMap(({ permission, on }) => (permission === name && on?.title) || []) ?? []
  const held = permissions.filter(({ name }) => me?.permissions.includes(name) || placesOf(name).length > 0)
  const found = held.filter(({ title }) => matches(search, title))
  return (
    <fieldset aria-label="Permissions" className={styles.choices}>
      {held.length > 10 && <SearchInput label="Find a permission" value={search} onChange={setSearch} />}
      {found.map(({ name, title }) => (
        <Checkbox
          key={name}
          label={title}
          description={placesOf(name).length > 0 && `Only on ${formatNames(placesOf(name))}, as you have it.`}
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
