import type { ReactNode } from 'react'
import { type PermissionType, type RoleDetailsFragment, useRoleImpactQuery } from '../generated.ts'
import { breaksRule, Obstacle, PermissionTotals } from '../grants/index.ts'
import { AskLink } from '../ui/ask-link.tsx'
import { Button } from '../ui/button.tsx'
import { useCan } from '../ui/can.tsx'
import { formatCount, formatList } from '../ui/format.ts'
import { Notice } from '../ui/notice.tsx'
import { problemOf } from '../ui/problem.ts'
import { difference } from './draft.ts'
import { PermissionChanges } from './permission-changes.tsx'

interface ImpactProps {
  role: RoleDetailsFragment
  /** What the role would give afterwards. */
  permissions: PermissionType[]
}

/** How many people would gain and lose what, as the server counts them. */
export function Impact({ role, permissions }: ImpactProps): ReactNode {
  const counts = useCan('view_users')
  const query = useRoleImpactQuery({
    variables: { id: role.id, permissions },
    skip: !counts,
    fetchPolicy: 'no-cache',
    nextFetchPolicy: 'no-cache',
  })
  const data = query.data ?? (query.loading ? query.previousData : undefined)
  const effect = data?.previewRoleUpdate
  const members = (data?.role?.memberCount ?? 0) + (data?.role?.limitedMemberCount ?? 0)

  if (!counts) {
    const { added, removed } = difference(role.permissions, permissions)
    return (
      <>
        <PermissionTotals gained={added.length} lost={removed.length} />
        <PermissionChanges title="Members gain" changes={added.map((permission) => ({ permission }))} />
        <PermissionChanges
          title="Members lose"
          changes={removed.map((permission) => ({ permission }))}
          loss
        />
        <p className="muted">
          How many people this affects is hidden, because you can't see users.{' '}
          <AskLink lacks={['view_users']} />
        </p>
      </>
    )
  }
  if (query.error && !query.loading) {
    const problem = problemOf(query.error)
    if (breaksRule(problem))
      return (
        <Obstacle problem={problem} blocked="It can't be saved, because of:" retry={() => query.refetch()} />
      )
    const retry = (
      <Button size="small" onClick={() => query.refetch().catch(() => {})}>
        Retry
      </Button>
    )
    return (
      <Notice tone="warning" action={retry}>
        {problem.message}
      </Notice>
    )
  }
  if (!effect) return <p className="muted">Working it out…</p>

  const { gained, lost, custodians, addressFromDirectory } = effect
  return (
    <>
      <p>{members ? `This role has ${formatCount(members, 'member')}.` : 'Nobody has this role.'}</p>
      {custodians.length > 0 && (
        <Notice tone="warning">
          {formatList(custodians.map((user) => user.name))} set the sign-in link or e-mail of some members, so
          may be able to sign in as them and use access beyond their own.
        </Notice>
      )}
      {addressFromDirectory && (
        <Notice tone="warning">
          The directory changed the e-mail address of some members, who have not confirmed it. Check that they
          are who you think, because an address may be someone else's.
        </Notice>
      )}
      <PermissionTotals gained={gained.length} lost={lost.length} />
      <PermissionChanges title="Gains" changes={gained} />
      <PermissionChanges title="Loses" changes={lost} loss />
      {[...gained, ...lost].some(({ userCount }) => userCount !== members) && (
        <p className="muted">
          Not counted: members who have it through another role, or are deactivated.
          {Boolean(data?.role?.limitedMemberCount) &&
            ' A role on a resource gives only the permissions that are on its type.'}
        </p>
      )}
    </>
  )
}
