import type { ComponentProps, ReactNode } from 'react'
import type { EffectFragment } from '../generated.ts'
import { formatCount, formatNames, formatNumber } from '../ui/format.ts'
import { Notice } from '../ui/notice.tsx'
import { usePermissionCatalog } from '../ui/permission-catalog.ts'
import { Tally } from '../ui/tally.tsx'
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

interface TalliesProps extends EffectsProps {
  /** What a line says of the people whom it concerns. */
  about: (names: string[]) => Omit<Line, 'label'>
}

function Tallies({ effects, about }: TalliesProps): ReactNode {
  const { titleOf } = usePermissionCatalog()
  const lines = (labelsOf: (effect: EffectFragment) => string[]): Line[] =>
    peopleBy(effects, labelsOf).map(([label, names]) => ({ label, ...about(names) }))
  const gains = lines((effect) => effect.gained.map(titleOf))
  const losses = lines((effect) => effect.lost.map(titleOf))
  return (
    <>
      <Tally title="Gains" lines={gains} />
      <Tally title="Loses" lines={losses} loss />
      {gains.length + losses.length === 0 && <p className="muted">No permission is gained or lost today.</p>}
      <Tally title="Roles added" lines={lines((effect) => titles(effect.addedRoles))} />
      <Tally title="Roles removed" lines={lines((effect) => titles(effect.removedRoles))} loss />
    </>
  )
}

/** What a role change gives and takes. For `many` people, each line says how many it affects. */
export function Effects({ effects, many }: EffectsProps & { many: boolean }): ReactNode {
  const changed = effects.filter((effect) => effect.changed)
  if (changed.length === 0) return <p className="muted">Nothing: the roles are already like this.</p>
  return (
    <>
      {many && (
        <p>
          Roles change for {formatNumber(changed.length)} of {formatCount(effects.length, 'person', 'people')}
          .
        </p>
      )}
      <SignInWarnings effects={changed} />
      {peopleBy(changed, (effect) => titles(effect.redatedRoles)).map(([title, names]) => (
        <Notice key={title} tone={many ? 'warning' : 'neutral'}>
          {many
            ? `${formatCount(names.length, 'person has', 'people have')} ${title} already. This replaces how long it lasts for them, even if that is shorter.`
            : `This changes how long ${title} lasts.`}
        </Notice>
      ))}
      <Tallies effects={changed} about={(names) => (many ? { count: names.length } : {})} />
    </>
  )
}

/** What undoing gives and takes, and from whom: the viewer did not pick these people just now. */
export function UndoEffects({ effects }: EffectsProps): ReactNode {
  if (effects.length === 0) return <p className="muted">Nobody's access changes.</p>
  const everybody = effects.map(({ user }) => user.name)
  return (
    <>
      <p>It is undone for {formatNames(everybody, 5)}.</p>
      <SignInWarnings effects={effects} />
      {peopleBy(effects, (effect) => titles(effect.redatedRoles)).map(([title, names]) => (
        <Notice key={title}>
          This changes how long {title} lasts for {formatNames(names)}.
        </Notice>
      ))}
      <Tallies
        effects={effects}
        about={(names) => (names.length < everybody.length ? { who: `Only ${formatNames(names)}` } : {})}
      />
    </>
  )
}
