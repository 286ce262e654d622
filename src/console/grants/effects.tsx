import { Clock } from 'lucide-react'
import type { ComponentProps, ReactNode } from 'react'
import { ADMIN } from '../../policy/index.ts'
import type { EffectFragment } from '../generated.ts'
import { formatEnd } from '../ui/calendar.ts'
import { formatCount, formatNames } from '../ui/format.ts'
import { Names } from '../ui/names.tsx'
import { Notice } from '../ui/notice.tsx'
import { usePermissionCatalog } from '../ui/permission-catalog.ts'
import { Tally } from '../ui/tally.tsx'
import { useCompany } from '../ui/viewer.ts'
import { SignInWarnings } from './sign-in-warnings.tsx'

type Line = ComponentProps<typeof Tally>['lines'][number]

interface EffectsProps {
  effects: readonly EffectFragment[]
}

function titles(roles: readonly { title: string }[]): string[] {
  return roles.map((role) => role.title)
}

/** Each label that the effects give, with the names of the people whom it concerns. */
function peopleBy(
  effects: readonly EffectFragment[],
  labelsOf: (effect: EffectFragment) => string[],
): [string, string[]][] {
  const people = new Map<string, string[]>()
  for (const effect of effects) {
    for (const label of labelsOf(effect)) {
      const names = people.get(label) ?? []
      names.push(effect.user.name)
      people.set(label, names)
    }
  }
  return [...people]
}

function Tallies({ effects, many }: EffectsProps & { many: boolean }): ReactNode {
  const { titleOf } = usePermissionCatalog()
  const timeZone = useCompany()?.timeZone

  function lines(labelsOf: (effect: EffectFragment) => string[]): Line[] {
    return peopleBy(effects, labelsOf).map(([label, names]) => ({
      label,
      who: names.length < effects.length ? `Only ${formatNames(names)}` : undefined,
      count: many && effects.length > 1 ? names.length : undefined,
    }))
  }

  function grants({ newGrants, addedRoles }: EffectFragment, added: boolean): string[] {
    return newGrants
      .filter(({ role }) => addedRoles.some(({ id }) => id === role.id) === added)
      .map(({ role, expiresAt }) =>
        expiresAt ? `${role.title}, ${formatEnd(expiresAt, timeZone)}` : `${role.title}, with no end date`,
      )
  }

  const gains = lines((effect) => effect.gained.map(titleOf))
  const losses = lines((effect) => effect.lost.map(titleOf))
  return (
    <>
      <Tally title="Roles added" lines={lines((effect) => grants(effect, true))} />
      <Tally title="End dates changed" lines={lines((effect) => grants(effect, false))} icon={Clock} />
      <Tally title="Roles removed" lines={lines((effect) => titles(effect.removedRoles))} loss />
      <Tally title="Gains" lines={gains} />
      <Tally title="Loses" lines={losses} loss />
      {gains.length + losses.length === 0 && <p className="muted">No permission is gained or lost today.</p>}
    </>
  )
}

/** Whether the change makes somebody an administrator. */
export function grantsAdmin(effect: EffectFragment): boolean {
  return effect.addedRoles.some(({ id }) => id === ADMIN)
}

function Warnings({ effects }: EffectsProps): ReactNode {
  const admins = effects.filter(grantsAdmin).map(({ user }) => user.name)
  return (
    <>
      {admins.length > 0 && (
        <Notice tone="danger">
          <strong>This gives {formatNames(admins)} full control.</strong> An administrator can see and change
          everything, and can take anybody's access away, yours included.
        </Notice>
      )}
      <SignInWarnings effects={effects} />
    </>
  )
}

/** What a role change gives and takes. For `many` people, it says which of them. */
export function Effects({ effects, many }: EffectsProps & { many: boolean }): ReactNode {
  const changed = effects.filter((effect) => effect.changed)
  const unchanged = effects.length - changed.length
  if (changed.length === 0) return <p className="muted">Nothing: the roles are already like this.</p>
  return (
    <>
      {many && <Names lead="Roles change for" names={changed.map(({ user }) => user.name)} />}
      {unchanged > 0 && (
        <p className="muted">Nothing changes for the other {formatCount(unchanged, 'person', 'people')}.</p>
      )}
      <Warnings effects={changed} />
      <Tallies effects={changed} many={many} />
    </>
  )
}

/** What undoing gives and takes, and from whom: the viewer did not pick these people just now. */
export function UndoEffects({ effects }: EffectsProps): ReactNode {
  if (effects.length === 0) return <p className="muted">Nobody's access changes.</p>
  return (
    <>
      <Names lead="It is undone for" names={effects.map(({ user }) => user.name)} />
      <Warnings effects={effects} />
      <Tallies effects={effects} many />
    </>
  )
}
