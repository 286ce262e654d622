import { UsersRound } from 'lucide-react'
import type { ReactNode } from 'react'
import type { ColumnDescription, RowKey } from '../../table/index.ts'
import type { MemberRowFragment, TeamDetailsFragment } from '../generated.ts'
import { useMemberCountQuery, useMembersQuery } from '../generated.ts'
import { GrantEnd } from '../grants/index.ts'
import { Person } from '../ui/avatar.tsx'
import { ButtonLink } from '../ui/button.tsx'
import { Can } from '../ui/can.tsx'
import { Chip } from '../ui/chip.tsx'
import { column } from '../ui/data-table.tsx'
import { useDraft } from '../ui/drafts.ts'
import { FilterRow } from '../ui/filter-row.tsx'
import { useFilters } from '../ui/filters.ts'
import { Row, Section } from '../ui/layout.tsx'
import { PagedList, useListPage } from '../ui/paged-list.tsx'
import { usePageVariables } from '../ui/paging.ts'
import { SearchBox } from '../ui/search-box.tsx'
import { Empty } from '../ui/states.tsx'
import { MemberMenu, TickedMembers, useMayChangeMembers } from './member-actions.tsx'

const columns: ColumnDescription<MemberRowFragment>[] = [
  {
    key: 'user',
    title: 'Name',
    format: ({ user, owner }) => (
      <Row>
        <Person user={user} />
        {owner && <Chip tone="accent">Owner</Chip>}
        {user.status !== 'ACTIVE' && <Chip>{user.status === 'INVITED' ? 'Invited' : 'Deactivated'}</Chip>}
      </Row>
    ),
    ...column('wrap'),
  },
  {
    key: 'email',
    title: 'E-mail',
    format: ({ user }) => user.email,
    ...column('flexible', 'muted', 'secondary'),
  },
  { key: 'expiresAt', title: 'Last day', format: ({ expiresAt }) => <GrantEnd expiresAt={expiresAt} /> },
]

/** A team's members. Whoever may change them can do so one by one, or tick several. */
export function Members({ team }: { team: TeamDetailsFragment }): ReactNode {
  const asked = { id: team.id, search: useFilters().get('q') }
  const query = useMembersQuery({ variables: { ...asked, ...usePageVariables() } })
  const total = useMemberCountQuery({ variables: asked }).data?.team?.members?.totalCount
  const list = useListPage(query, (data) => data.team?.members)
  const mayChange = useMayChangeMembers(team)
  const { value: ticked = [], set: setTicked } = useDraft<readonly MemberRowFragment[]>('selection')
  const actions: ColumnDescription<MemberRowFragment> = {
    key: 'actions',
    title: <span className="visually-hidden">Actions</span>,
    format: (member) => (
      <MemberMenu team={team} member={member} label={`Membership of ${member.user.name}`} />
    ),
    ...column('number'),
  }

  // Ticks outlast a search or another page, so the members themselves are kept.
  function tick(ids: ReadonlySet<RowKey>): void {
    const known = new Map([...ticked, ...list.rows].map((member) => [member.user.id, member]))
    setTicked([...ids].flatMap((id) => known.get(String(id)) ?? []))
  }

  return (
    <Section
      title="Members"
      actions={
        mayChange && ticked.length > 0 ? (
          <TickedMembers team={team} members={ticked} onSaved={() => setTicked([])} />
        ) : (
          <Can needs="view_users">
            <ButtonLink size="small" to={`/users?team=${team.id}`}>
              Open in Users
            </ButtonLink>
          </Can>
        )
      }
    >
      <FilterRow>
        <SearchBox label="Search members" />
      </FilterRow>
      <PagedList
        noun="members"
        list={list}
        total={total}
        rowKey={({ user }) => user.id}
        columns={mayChange ? [...columns, actions] : columns}
        selection={mayChange ? new Set(ticked.map(({ user }) => user.id)) : undefined}
        onSelectionChange={mayChange ? tick : undefined}
        selectRowLabel={({ user }) => `Select ${user.name}`}
        selectAllLabel="Select everybody on this page"
        empty={<Empty icon={UsersRound} title="Nobody is in this team yet" />}
      />
    </Section>
  )
}
