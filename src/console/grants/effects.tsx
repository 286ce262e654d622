import type { ReactNode } from 'react'
import { ADMIN } from '../../policy/index.ts'
import type { FullEffectFragment, OutcomeFragment } from '../generated.ts'
import { formatCount, formatNames } from '../ui/format.ts'
import { Names } from '../ui/names.tsx'
import { Notice } from '../ui/notice.tsx'
import { usePermissionCatalog } from '../ui/permission-catalog.ts'
import { formatGrant } from '../ui/resources.ts'
import { SignInWarnings } from './sign-in-warnings.tsx'
import { SuccessorsWarning } from './successors.tsx'
import { differs, peopleBy, Tallies } from './tallies.tsx'

interface OutcomeProps {
  outcome: OutcomeFragment
}

/** Whether the change makes somebody an administrator. */
export function grantsAdmin(effect: FullEffectFragment): boolean {
  return effect.openedGrants.some(({ role }) => role.id === ADMIN)
}

/** Says so where taking a role away leaves it in place, since the admin would think it gone. */
function Kept({ outcome }: OutcomeProps): ReactNode {
  const isWhole = outcome.effects.length === outcome.userCount
  const kept = peopleBy(outcome.effects, ({ keptThrough }) =>
    keptThrough.map((grant) =>
      grant.team ? formatGrant(grant) : `${formatGrant(grant)}, as a role of their own`,
    ),
  )
  return kept.map(([grant, names]) => (
    <Notice key={grant} tone="warning">
      {formatNames(names)}
      {!isWhole && ', and perhaps more,'} will still have <bdi>{grant}</bdi>.
    </Notice>
  ))
}

function LeftOut({ outcome: { effects, teams } }: OutcomeProps): ReactNode {
  const { titleOf } = usePermissionCatalog()
  const own = effects.flatMap(({ openedGrants }) => openedGrants.filter(({ team }) => !team))
  const limited = [...own, ...teams.flatMap(({ openedGrants }) => openedGrants)].filter(
    ({ leftOut }) => leftOut.length > 0,
  )
  return [...new Map(limited.map((grant) => [`${grant.role.id} ${grant.on?.type}`, grant]))].map(
    ([key, { role, leftOut }]) => (
      <Notice key={key}>
        Limited in this way, <bdi>{role.title}</bdi> does not give{' '}
        {formatNames(
          leftOut.map((name) => `“${titleOf(name)}”`),
          5,
        )}
        .
      </Notice>
    ),
  )
}

function Deactivated({ outcome }: OutcomeProps): ReactNode {
  const names = outcome.effects
    .filter(
      ({ user, gained, gainedOn }) => user.status === 'DEACTIVATED' && gained.length + gainedOn.length > 0,
    )
    .map(({ user }) => user.name)
  if (names.length === 0) return null
  return (
    <Notice>
      {formatNames(names)} {names.length === 1 ? 'is' : 'are'} deactivated, and can use none of this until
      reactivated.
    </Notice>
  )
}

function Warnings({ outcome }: OutcomeProps): ReactNode {
  const admins = outcome.effects.filter(grantsAdmin).map(({ user }) => user.name)
  return (
    <>
      {admins.length > 0 && (
        <Notice tone="danger">
          <strong>This gives {formatNames(admins)} full control.</strong> An administrator can see and change
          everything, and can take anybody's access away, yours included.
        </Notice>
      )}
      <SuccessorsWarning effects={outcome.effects} />
      <SignInWarnings effects={outcome.effects.filter(differs)} />
      <Kept outcome={outcome} />
      <LeftOut outcome={outcome} />
      <Deactivated outcome={outcome} />
    </>
  )
}

interface EffectsProps extends OutcomeProps {
  /** Introduces the people whom it changes. Without it, it is one person whom the dialog has named. */
  lead?: string | undefined
  /** What to say when nothing differs. */
  nothing: string
}

/** What a change gives and takes, and from whom. */
export function Effects({ outcome, lead, nothing }: EffectsProps): ReactNode {
  const { changedCount, userCount, effects, teams } = outcome
  const unchanged = userCount - changedCount
  const editsTeam = teams.some(
    (team) => team.openedGrants.length + team.redatedGrants.length + team.closedGrants.length > 0,
  )
  if (changedCount === 0 && !editsTeam) {
    return (
      <>
        <p className="muted">{nothing}</p>
        <Kept outcome={outcome} />
      </>
    )
  }
  const names = effects.filter(differs).map(({ user }) => user.name)
  return (
    <>
      {lead && changedCount > 0 && <Names lead={lead} names={names} total={changedCount} />}
      {unchanged > 0 && (
        <p className="muted">Nothing changes for the other {formatCount(unchanged, 'person', 'people')}.</p>
      )}
      <Warnings outcome={outcome} />
      <Tallies outcome={outcome} many={lead !== undefined} />
    </>
  )
}
