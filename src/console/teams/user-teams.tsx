import { Plus } from 'lucide-react'
import type { ReactNode } from 'react'
import { useState } from 'react'
import type { ColumnDescription } from '../../table/index.ts'
import type { MembershipFragment } from '../generated.ts'
import { GrantEnd } from '../grants/index.ts'
import { Brief } from '../ui/brief.tsx'
import { Button } from '../ui/button.tsx'
import { useCan, useCanChangeAccess } from '../ui/can.tsx'
import { Chip } from '../ui/chip.tsx'
import { column, DataTable, RowLink } from '../ui/data-table.tsx'
import { Row, Section } from '../ui/layout.tsx'
import { useOwnedTeamIds, useTeamsInUse } from '../ui/teams.ts'
import { AddToTeam } from './add-to-team.tsx'
import { ManagedChip } from './managed.tsx'
import { MemberMenu } from './member-actions.tsx'

interface UserTeamsProps {
  user: { id: string; name: string; erased: boolean; memberships: readonly MembershipFragment[] }
}

/** The teams that a user is in. Nothing in a company that has none. */
export function UserTeams({ user }: UserTeamsProps): ReactNode {
  const [adding, setAdding] = useState(false)
  const mayChange = useCanChangeAccess() && !user.erased
  const linked = useCan('view_users')
  const owned = useOwnedTeamIds()
  if (!useTeamsInUse() && user.memberships.length === 0) return null

  const columns: ColumnDescription<MembershipFragment>[] = [
    {
      key: 'team',
      format: ({ team, owner }) => (
        <Row>
          {linked || owned?.includes(team.id) ? (
            <RowLink to={`/teams/${team.id}`}>
              <Brief text={team.name} />
            </RowLink>
          ) : (
            <Brief text={team.name} />
          )}
          {owner && <Chip tone="accent">Owner</Chip>}
          <ManagedChip team={team} />
        </Row>
      ),
      ...column('wrap'),
    },
    { key: 'expiresAt', title: 'Last day', format: ({ expiresAt }) => <GrantEnd expiresAt={expiresAt} /> },
  ]
  const actions: ColumnDescription<MembershipFragment> = {
    key: 'actions',
    title: <span className="visually-hidden">Actions</span>,
    format: ({ team, ...terms }) =>
      !team.managed && (
        <MemberMenu team={team} member={{ ...terms, user }} label={`Membership in ${team.name}`} />
      ),
    ...column('number'),
  }

  return (
    <Section
      title="Teams"
      actions={
        mayChange && (
          <Button size="small" icon={Plus} onClick={() => setAdding(true)}>
            Add to a team
          </Button>
        )
      }
    >
      <DataTable
        aria-label="Teams"
        data={user.memberships}
        rowKey={({ team }) => team.id}
        columns={mayChange ? [...columns, actions] : columns}
        emptyLine="They are in no team."
      />
      {adding && mayChange && (
        <AddToTeam single people={{ userIds: [user.id] }} who={user.name} onClose={() => setAdding(false)} />
      )}
    </Section>
  )
}
