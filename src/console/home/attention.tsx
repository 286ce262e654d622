import { Clock, DoorClosed, ShieldAlert } from 'lucide-react'
import type { ReactNode } from 'react'
import { ADMIN } from '../../policy/index.ts'
import type { CompanyNeedsQuery, SomePeopleFragment } from '../generated.ts'
import { LetInButton, WITH_NO_WAY_IN } from '../invitations/index.ts'
import { ButtonLink } from '../ui/button.tsx'
import { formatCount, formatList, formatNames } from '../ui/format.ts'
import { Card } from '../ui/layout.tsx'
import { EmptyLine } from '../ui/states.tsx'
import { useMayAdminister, useSignInOptions, useViewer } from '../ui/viewer.ts'
import { AddMembers } from '../users/index.ts'
import { Task } from './task.tsx'

interface AttentionProps {
  administrators: NonNullable<CompanyNeedsQuery['administrators']>
  outside: SomePeopleFragment
  ending: SomePeopleFragment
  withinDays: number
  /** The page lists other things that need the viewer. */
  hasMore: boolean
}

function namesOf({ edges, totalCount }: SomePeopleFragment): string {
  const names = edges.map(({ node }) => node.name)
  const rest = totalCount - names.length
  return formatList(rest > 0 ? [...names, formatCount(rest, 'other')] : names)
}

function OnlyAdministrator({ administrators }: Pick<AttentionProps, 'administrators'>): ReactNode {
  const viewerId = useViewer()?.id
  const only = administrators.find(({ canGetIn }) => canGetIn)?.user
  const others = administrators.filter(({ canGetIn }) => !canGetIn).map(({ user }) => user.name)
  const who = only?.id === viewerId ? 'You are' : `${only?.name} is`
  return (
    <Task
      icon={ShieldAlert}
      title={`${who} the only administrator${others.length > 0 ? ' who can sign in' : ''}`}
      actions={<AddMembers roleId={ADMIN}>Add an administrator</AddMembers>}
    >
      {others.length > 0
        ? `${formatNames(others)} will count once they have signed in.`
        : 'With a second, somebody can still manage access when one is away or locked out.'}
    </Task>
  )
}

/** What could go wrong soon, if nobody looks at it. */
export function Attention({
  administrators,
  outside,
  ending,
  withinDays,
  hasMore,
}: AttentionProps): ReactNode {
  // Only an administrator can add another.
  const alone = useMayAdminister() && administrators.filter(({ canGetIn }) => canGetIn).length === 1
  const waiting = useSignInOptions()?.singleSignOn ? 0 : outside.totalCount
  if (!alone && waiting + ending.totalCount === 0)
    return <EmptyLine>Nothing {hasMore && 'else '}needs you right now.</EmptyLine>
  return (
    <Card flush>
      <ul>
        {ending.totalCount > 0 && (
          <Task
            icon={Clock}
            title={`Access ends within ${withinDays} days for ${formatCount(ending.totalCount, 'person', 'people')}`}
            actions={
              <ButtonLink size="small" to={`/users?ends=${withinDays}`}>
                See who
              </ButtonLink>
            }
          >
            {namesOf(ending)}.
          </Task>
        )}
        {waiting > 0 && (
          <Task
            icon={DoorClosed}
            title={`${formatCount(waiting, 'person', 'people')} can't sign in yet`}
            actions={
              <>
                <ButtonLink size="small" to="/users?sign-in=NONE">
                  See who
                </ButtonLink>
                <LetInButton people={{ userIds: [], filter: WITH_NO_WAY_IN }}>Invite them</LetInButton>
              </>
            }
          >
            {namesOf(outside)}.
          </Task>
        )}
        {alone && <OnlyAdministrator administrators={administrators} />}
      </ul>
    </Card>
  )
}
