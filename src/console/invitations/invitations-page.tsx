import { MailPlus } from 'lucide-react'
import type { ReactNode } from 'react'
import { usePermissions } from '../../permissions/index.ts'
import type { ColumnDescription } from '../../table/index.ts'
import { type InvitationRowFragment, useInvitationsQuery } from '../generated.ts'
import { Absent } from '../ui/absent.tsx'
import { Person } from '../ui/avatar.tsx'
import { BriefList } from '../ui/brief.tsx'
import { Can } from '../ui/can.tsx'
import { column } from '../ui/data-table.tsx'
import { Page } from '../ui/page.tsx'
import { PagedList, useListPage } from '../ui/paged-list.tsx'
import { usePageVariables } from '../ui/paging.ts'
import { formatPlaced } from '../ui/resources.ts'
import { Empty } from '../ui/states.tsx'
import { Time } from '../ui/time.tsx'
import { InvitationActions } from './invitation-actions.tsx'
import { InvitationChip } from './invitation-state.tsx'
import { InviteButton } from './invite-button.tsx'
import { UnusedLinks } from './unused-links.tsx'
import { WaitingOutside } from './waiting-outside.tsx'

export function InvitationsPage(): ReactNode {
  const query = useInvitationsQuery({ variables: usePageVariables() })
  const list = useListPage(query, (data) => data.invitations)
  const { results, permissionCheckLoading } = usePermissions(['view_users'])
  const ownOnly = !permissionCheckLoading && !results.view_users

  const columns: ColumnDescription<InvitationRowFragment>[] = [
    { key: 'name', format: (invitation) => <Person user={invitation} />, ...column('flexible') },
    { key: 'email', title: 'E-mail', ...column('muted', 'secondary') },
    {
      key: 'user',
      title: 'Roles',
      format: ({ user }) => {
        if (!user) return <Absent query={query} field="user" />
        const roles = new Set(user.allGrants.map(({ role, on }) => formatPlaced(role.title, on)))
        return roles.size > 0 ? <BriefList items={[...roles]} /> : 'No role'
      },
      ...column('muted', 'wrap', 'tertiary'),
    },
    {
      key: 'invitedBy',
      title: 'Invited by',
      format: ({ invitedBy }) =>
        invitedBy?.name ?? (
          <Absent query={query} field="invitedBy">
            Not recorded
          </Absent>
        ),
      ...column('muted', 'tertiary'),
    },
    { key: 'state', title: 'Status', format: (invitation) => <InvitationChip invitation={invitation} /> },
    {
      key: 'expiresAt',
      title: "Link's last day",
      format: ({ expiresAt }) => expiresAt && <Time value={expiresAt} />,
      ...column('muted', 'secondary'),
    },
    {
      key: 'actions',
      title: <span className="visually-hidden">Actions</span>,
      format: (invitation) => <InvitationActions invitation={invitation} />,
      ...column('number'),
    },
  ]

  return (
    <Page
      title="Invitations"
      description={
        ownOnly ? 'People whom you invited and who have not joined yet.' : 'People who have not joined yet.'
      }
      actions={<InviteButton />}
    >
      <Can needs="view_users">
        <WaitingOutside />
        <UnusedLinks />
      </Can>
      <PagedList
        noun="invitations"
        list={list}
        total={query.data?.invitations?.totalCount}
        columns={columns}
        empty={
          <Empty icon={MailPlus} title="No invitations are waiting">
            Whoever you add with “Invite someone” is listed here until they join.
          </Empty>
        }
      />
    </Page>
  )
}
