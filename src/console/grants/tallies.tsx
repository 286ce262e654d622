import { Clock, Pencil } from 'lucide-react'
import type { ComponentProps, ReactNode } from 'react'
import type { FullEffectFragment, GrantFragment, OutcomeFragment, PlaceFragment } from '../generated.ts'
import { formatEnd } from '../ui/calendar.ts'
import { formatNames } from '../ui/format.ts'
import { usePermissionCatalog } from '../ui/permission-catalog.ts'
import { formatGrant, formatPlaced } from '../ui/resources.ts'
import { Tally } from '../ui/tally.tsx'
import { useCompany } from '../ui/viewer.ts'
import { PermissionTotals } from './permission-totals.tsx'

type Line = ComponentProps<typeof Tally>['lines'][number]
type Side = 'openedGrants' | 'redatedGrants' | 'closedGrants'
type MembershipChange = FullEffectFragment['memberships'][number]

/** An edit to a role changes no grant, and yet its members gain and lose. */
export function differs({ changed, gained, lost, gainedOn, lostOn }: FullEffectFragment): boolean {
  return changed || [gained, lost, gainedOn, lostOn].some((list) => list.length > 0)
}

/** Each label that the effects give, with the names of the people whom it concerns. */
export function peopleBy(
  effects: readonly FullEffectFragment[],
  labelsOf: (effect: FullEffectFragment) => string[],
): [string, string[]][] {
  const people = new Map<string, string[]>()
  for (const effect of effects) {
    for (const label of new Set(labelsOf(effect))) {
      const names = people.get(label) ?? []
      names.push(effect.user.name)
      people.set(label, names)
    }
  }
  return [...people]
}

/** The memberships, roles and permissions that come and go. For `many` people, it says whose. */
export function Tallies({ outcome, many }: { outcome: OutcomeFragment; many: boolean }): ReactNode {
  const { titleOf } = usePermissionCatalog()
  const timeZone = useCompany()?.timeZone
  const effects = outcome.effects.filter(differs)
  // A large team's change lists only its first people, so counting those would mislead.
  const isWhole = outcome.effects.length === outcome.userCount
  const ending = (end: string | null): string => (end ? formatEnd(end, timeZone) : 'with no end date')
  const only = (names: string[]): string => (isWhole ? `Only ${formatNames(names)}` : 'Only some of them')

  function lines(labelsOf: (effect: FullEffectFragment) => string[]): Line[] {
    return peopleBy(effects, labelsOf).map(([label, names]) => ({
      label,
      who: names.length < effects.length ? only(names) : undefined,
      count: isWhole && many && effects.length > 1 ? names.length : undefined,
    }))
  }

  function memberships(labelOf: (change: MembershipChange) => string | false | null): Line[] {
    return lines((effect) => effect.memberships.flatMap((change) => labelOf(change) || []))
  }

  function terms({ team, after }: MembershipChange): string {
    return `${team.name}, as ${after?.owner ? 'an owner' : 'a member'}, ${ending(after?.expiresAt ?? null)}`
  }

  function grants(side: Side): Line[] {
    const label = (grant: GrantFragment, lasts = ending(grant.expiresAt)): string =>
      side === 'closedGrants' ? formatGrant(grant) : `${formatGrant(grant)}, ${lasts}`
    // A team's own end date says nothing of when each person's membership ends.
    const whileMembers = ({ expiresAt }: GrantFragment): string =>
      `while they are members${expiresAt ? `, ${ending(expiresAt)}` : ''}`
    const edited = outcome.teams.filter((effect) => effect[side].length > 0)
    const isOwn = ({ team }: GrantFragment): boolean => !edited.some((effect) => effect.team.id === team?.id)
    return [
      ...edited.flatMap(({ team, [side]: changed }) =>
        changed.map((grant) => ({ label: label({ ...grant, team }, whileMembers(grant)) })),
      ),
      ...lines((effect) => effect[side].filter(isOwn).map((grant) => label(grant))),
    ]
  }

  function permissions(side: 'gained' | 'lost'): Line[] {
    const label = ({ permission, on }: { permission: string; on: PlaceFragment | null }): string =>
      formatPlaced(titleOf(permission), on)
    if (!isWhole) return outcome[side].map((counted) => ({ label: label(counted), count: counted.userCount }))
    return lines((effect) => [...effect[side].map(titleOf), ...effect[`${side}On`].map(label)])
  }

  const [gains, losses] = [permissions('gained'), permissions('lost')]
  return (
    <>
      <PermissionTotals gained={gains.length} lost={losses.length} />
      <Tally title="Joins" lines={memberships((change) => !change.before && terms(change))} />
      <Tally
        title="Stays in"
        lines={memberships((change) => change.before && change.after && terms(change))}
        icon={Pencil}
      />
      <Tally
        title="Leaves"
        lines={memberships(
          ({ team, before, after }) => !after && team.name + (before?.owner ? ', and stops owning it' : ''),
        )}
        loss
      />
      <Tally title="Roles added" lines={grants('openedGrants')} />
      <Tally title="End dates changed" lines={grants('redatedGrants')} icon={Clock} />
      <Tally title="Roles removed" lines={grants('closedGrants')} loss />
      <Tally title="Gains" lines={gains} />
      <Tally title="Loses" lines={losses} loss />
      {gains.length + losses.length === 0 && <p className="muted">No permission is gained or lost today.</p>}
    </>
  )
}
