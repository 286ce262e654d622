import type { ReactNode } from 'react'
import { useParams } from 'react-router'
import { useUserQuery } from '../generated.ts'
import { RecentOrders } from '../orders/index.ts'
import { Avatar } from '../ui/avatar.tsx'
import { useCan } from '../ui/can.tsx'
import { Card, Facts, Section, WithAside } from '../ui/layout.tsx'
import { Notice } from '../ui/notice.tsx'
import { Page } from '../ui/page.tsx'
import { SkeletonRows } from '../ui/skeleton.tsx'
import { Failed } from '../ui/states.tsx'
import { Time } from '../ui/time.tsx'
import { useViewer } from '../ui/viewer.ts'
import { UserPermissions, UserRoles } from './user-access.tsx'
import { UserActions } from './user-actions.tsx'
import { UserStatusChip } from './user-status.tsx'

export function UserPage(): ReactNode {
  const { id = '' } = useParams()
  const query = useUserQuery({ variables: { id } })
  // While it is fetched again, an open dialog must not lose its user.
  const shown =
    query.data ?? (query.previousData?.user?.id === id && query.loading ? query.previousData : undefined)
  const user = shown?.user
  const isViewer = useViewer()?.id === id
  const seesOrders = useCan('view_orders') || isViewer
  const back = useCan('view_users') ? { to: '/users', label: 'Users' } : undefined

  if (!user) {
    return (
      <Page
        title={query.loading ? undefined : 'User'}
        picture={query.loading && <Avatar large name="" />}
        back={back}
      >
        <Card flush>
          {query.loading ? (
            <SkeletonRows rows={8} />
          ) : (
            <Failed error={query.error} retry={() => query.refetch()} />
          )}
        </Card>
      </Page>
    )
  }
  return (
    <Page
      title={user.name}
      description={user.title ?? user.email}
      picture={<Avatar large name={user.name} />}
      badge={<UserStatusChip status={user.status} />}
      actions={<UserActions key={id} user={user} />}
      back={back}
    >
      {user.status === 'DEACTIVATED' && (
        <Notice>They can't sign in and have no permissions. Their roles are kept in case they return.</Notice>
      )}
      <WithAside
        aside={
          <Section title="Details">
            <Card>
              <Facts
                facts={{
                  'E-mail': user.email,
                  'Last sign-in': user.lastSignInAt ? (
                    <Time value={user.lastSignInAt} as="dateTime" />
                  ) : (
                    'Never'
                  ),
                  Added: <Time value={user.createdAt} />,
                }}
              />
            </Card>
          </Section>
        }
      >
        <UserRoles user={user} />
        <UserPermissions user={user} />
        {seesOrders && <RecentOrders userId={id} />}
      </WithAside>
    </Page>
  )
}
