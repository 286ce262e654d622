import type { ReactNode } from 'react'
import { useParams } from 'react-router'
import { SignIns } from '../account/index.ts'
import { UserHistory } from '../audit/index.ts'
import { type UserRowFragment, useUserQuery } from '../generated.ts'
import { InvitationNotice } from '../invitations/index.ts'
import { RecentOrders } from '../orders/index.ts'
import { Avatar } from '../ui/avatar.tsx'
import { Can, useCan } from '../ui/can.tsx'
import { Card, Facts, Section, WithAside } from '../ui/layout.tsx'
import { Notice } from '../ui/notice.tsx'
import { Page } from '../ui/page.tsx'
import { Skeleton } from '../ui/skeleton.tsx'
import { Failed } from '../ui/states.tsx'
import { Time } from '../ui/time.tsx'
import { useViewer } from '../ui/viewer.ts'
import { UserPermissions, UserRoles } from './user-access.tsx'
import { UserActions } from './user-actions.tsx'
import { UserStatusChip } from './user-status.tsx'

function Details({ user }: { user: UserRowFragment | null | undefined }): ReactNode {
  const lastSignIn = user?.lastSignInAt ? <Time value={user.lastSignInAt} as="dateTime" /> : 'Never'
  return (
    <Section title="Details">
      <Card>
        <Facts
          facts={{
            'E-mail': user ? user.email : <Skeleton />,
            'Last sign-in': user ? lastSignIn : <Skeleton />,
            Added: user ? <Time value={user.createdAt} /> : <Skeleton />,
          }}
        />
      </Card>
    </Section>
  )
}

export function UserPage(): ReactNode {
  const { id = '' } = useParams()
  const query = useUserQuery({ variables: { id } })
  // Until the server answers anew, an open dialog must not lose its user.
  const { user } = query.data ?? (query.previousData?.user?.id === id ? query.previousData : {})
  const isViewer = useViewer()?.id === id
  const seesOrders = useCan('view_orders') || isViewer
  const back = useCan('view_users') ? { to: '/users', label: 'Users' } : undefined

  if (!user && !query.loading) {
    return (
      <Page title="User" back={back}>
        <Card>
          <Failed error={query.error} retry={() => query.refetch()} />
        </Card>
      </Page>
    )
  }
  // Sections with queries of their own need only the id, so they load beside the user.
  return (
    <Page
      title={user?.name}
      description={user ? user.title : <Skeleton width={120} />}
      picture={<Avatar large name={user?.name ?? ''} />}
      badge={user && <UserStatusChip status={user.status} />}
      actions={user && <UserActions key={id} user={user} />}
      back={back}
    >
      {user?.status === 'DEACTIVATED' && (
        <Notice>They can't sign in and have no permissions. Their roles are kept in case they return.</Notice>
      )}
      {user?.status === 'INVITED' && <InvitationNotice user={user} />}
      <WithAside aside={<Details user={user} />}>
        <UserRoles grants={user?.grants} />
        <UserPermissions access={user?.access} />
        {seesOrders && <RecentOrders userId={id} />}
        {user?.status === 'ACTIVE' && user.withinViewersReach && (
          <Can needs={['view_users', 'update_records']}>
            <SignIns userId={id} />
          </Can>
        )}
        <UserHistory userId={id} />
      </WithAside>
    </Page>
  )
}
