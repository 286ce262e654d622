import { MapPin, X } from 'lucide-react'
import type { ReactNode } from 'react'
import type { RoleChoiceFragment } from '../generated.ts'
import { Button } from '../ui/button.tsx'
import { classNames } from '../ui/class-names.ts'
import { formatList } from '../ui/format.ts'
import { Row } from '../ui/layout.tsx'
import { lazyPart } from '../ui/lazy-part.tsx'
import type { Option } from '../ui/option.tsx'
import { Popover } from '../ui/popover.tsx'
import type { ResourceTypeEntry } from '../ui/resources.ts'
import { formatPlaced, keyOfResource, resourceOfKey } from '../ui/resources.ts'
import { ExpiryPicker } from './expiry-picker.tsx'
import type { PickedGrant } from './grant-delta.ts'
import styles from './role-picker.module.css'

const ResourceChoice = lazyPart(async () => (await import('../ui/choices.tsx')).ResourceChoice)

interface GrantTermsProps {
  role: RoleChoiceFragment
  /** The types of resource that the viewer can limit it to. */
  types: readonly ResourceTypeEntry[]
  /** The grants of this role. */
  value: readonly PickedGrant[]
  onChange: (grants: PickedGrant[]) => void
}

/** Where a role holds, and until when. With no resources in use, it is just the end date. */
export function GrantTerms({ role, types, value, onChange }: GrantTermsProps): ReactNode {
  const everywhere = role.viewerLacks.length === 0
  const limited = value.filter(({ on }) => on)
  const isOpen = ({ on }: PickedGrant): boolean => (on ? types.length > 0 || everywhere : everywhere)
  const plural = formatList(types.map((type) => type.plural.toLowerCase()))
  const offersLimit = types.length > 0 && (value.length > 0 || !everywhere)
  if (!offersLimit && limited.length === 0 && !value.some(isOpen)) return null

  function toggledOn({ value: key, label }: Option): PickedGrant[] {
    const resource = resourceOfKey(key)
    const others = value.filter(({ on }) => keyOfResource(on) !== key)
    if (!resource || others.length < value.length) return others
    // The first resource takes the place of the whole company, and keeps its end.
    const replaced = limited.length === 0 && everywhere ? value[0] : undefined
    const expiresAt = replaced ? replaced.expiresAt : role.viewerHoldsUntil
    return [...(replaced ? [] : value), { roleId: role.id, expiresAt, on: { ...resource, title: label } }]
  }

  function renderGrant(grant: PickedGrant): ReactNode {
    const { on } = grant
    const title = formatPlaced(role.title, on)
    const redate = (expiresAt: string | null): void =>
      onChange(value.map((one) => (one === grant ? { ...one, expiresAt } : one)))
    return (
      <div key={keyOfResource(on)} className={styles.place}>
        {limited.length > 0 && <bdi>{on?.title ?? 'Whole company'}</bdi>}
        {isOpen(grant) && (
          <ExpiryPicker
            title={title}
            limit={on ? null : role.viewerHoldsUntil}
            value={grant.expiresAt}
            onChange={redate}
          />
        )}
        {limited.length > 0 && isOpen(grant) && (
          <Button
            size="small"
            variant="ghost"
            icon={X}
            aria-label={`Remove ${title}`}
            onClick={() => onChange(value.filter((one) => one !== grant))}
          />
        )}
      </div>
    )
  }

  const label = limited.length > 0 ? `Add ${plural}` : `Only for some ${plural}`
  return (
    <div className={classNames(styles.terms, limited.length > 0 && styles.limited)}>
      {value.map(renderGrant)}
      <Row>
        {offersLimit && (
          <Popover
            label={`Where ${role.title} holds`}
            trigger={(props) => (
              <Button
                {...props}
                size="small"
                variant="ghost"
                icon={MapPin}
                aria-label={`${label}: ${role.title}`}
              >
                {label}
              </Button>
            )}
          >
            {(close) => (
              <ResourceChoice
                typeIn={types.map(({ name }) => name)}
                chosen={limited.map(({ on }) => keyOfResource(on))}
                onChoose={(option) => {
                  onChange(toggledOn(option))
                  close()
                }}
              />
            )}
          </Popover>
        )}
        {everywhere && limited.length > 0 && limited.length === value.length && (
          <Button
            size="small"
            variant="ghost"
            aria-label={`Whole company: ${role.title}`}
            onClick={() =>
              onChange([{ roleId: role.id, expiresAt: limited[0]?.expiresAt ?? role.viewerHoldsUntil }])
            }
          >
            Whole company
          </Button>
        )}
      </Row>
    </div>
  )
}
