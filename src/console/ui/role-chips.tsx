import { Clock, UsersRound } from 'lucide-react'
import type { ReactNode } from 'react'
import type { GrantFragment } from '../generated.ts'
import { formatEnd } from './calendar.ts'
import { Chip } from './chip.tsx'
import { formatList, formatNames } from './format.ts'
import { formatGrant, formatPlaced, keyOfResource } from './resources.ts'
import styles from './role-chips.module.css'
import { Time } from './time.tsx'
import { useCompany } from './viewer.ts'

interface HeldRole {
  id: string
  label: string
  /** Every way in which it is held. */
  grants: GrantFragment[]
  /** When the last of those ends. */
  end: string | null
}

function heldRoles(all: readonly GrantFragment[]): HeldRole[] {
  return [...new Map(all.map(({ role }) => [role.id, role.title]))].map(([id, title]) => {
    const grants = all.filter(({ role }) => role.id === id)
    const wide = grants.filter(({ on }) => !on)
    const ends = (wide.length > 0 ? wide : grants).map(({ expiresAt }) => expiresAt)
    const places = new Set(grants.map(({ on }) => keyOfResource(on))).size
    const label =
      wide.length > 0 ? title : formatPlaced(title, grants[0]?.on) + (places > 1 ? ` +${places - 1}` : '')
    return { id, label, grants, end: ends.includes(null) ? null : (ends.sort().at(-1) ?? null) }
  })
}

/** A user's or a team's roles on one line, each once, with those that end first. */
export function RoleChips({ grants }: { grants: readonly GrantFragment[] }): ReactNode {
  const timeZone = useCompany()?.timeZone
  const roles = heldRoles(grants).sort((a, b) => Number(!a.end) - Number(!b.end))
  const describe = (grant: GrantFragment): string =>
    formatGrant(grant) + (grant.expiresAt ? `, ${formatEnd(grant.expiresAt, timeZone)}` : '')
  const [first, second] = roles.slice(0, 2).map(({ id, label, grants, end }) => (
    <Chip
      key={id}
      title={formatNames(grants.map(describe), 5)}
      icon={end ? Clock : grants.every(({ team }) => team) ? UsersRound : undefined}
    >
      {label}
      {end && (
        <span className={styles.ends}>
          {' '}
          ends <Time value={end} as="relative" />
        </span>
      )}
    </Chip>
  ))
  const after = (shown: number): string => formatList(roles.slice(shown).map(({ label }) => label))
  return (
    <span className={styles.roles}>
      {first ?? 'No role'}
      {second && (
        <span className={styles.rest}>
          <span aria-hidden title={after(1)}>
            +{roles.length - 1}
          </span>
          <span>
            {second}
            {roles.length > 2 && (
              <span title={after(2)}>
                +{roles.length - 2}
                <span className="visually-hidden">: {after(2)}</span>
              </span>
            )}
          </span>
        </span>
      )}
    </span>
  )
}
