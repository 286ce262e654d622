import { Pencil, ShieldCheck, Trash2, UserPlus } from 'lucide-react'
import type { ReactNode } from 'react'
import { useState } from 'react'
import { useNavigate, useParams } from 'react-router'
import { TeamHistory } from '../audit/index.ts'
import type { TeamDetailsFragment } from '../generated.ts'
import { useTeamQuery } from '../generated.ts'
import { ChangeDialog, GrantTable, InactiveGrants, TeamRoleEditor } from '../grants/index.ts'
import { PastAccessLink } from '../past-access/index.ts'
import { Person } from '../ui/avatar.tsx'
import { Button } from '../ui/button.tsx'
import { Can, useCan } from '../ui/can.tsx'
import { Card, Section, Stack, WithAside } from '../ui/layout.tsx'
import type { QueryState } from '../ui/loaded.tsx'
import { Loaded } from '../ui/loaded.tsx'
import { Menu } from '../ui/menu.tsx'
import { Page } from '../ui/page.tsx'
import { AddPeople } from './add-people.tsx'
import { useMayChangeMembers } from './member-actions.tsx'
import { Members } from './members.tsx'
import { TeamForm } from './team-form.tsx'

function Owners({ team }: { team: TeamDetailsFragment }): ReactNode {
  return (
    <Section title="Owners">
      <Card>
        <Stack>
          {team.owners?.map((owner) => (
            <Person key={owner.id} user={owner} />
          ))}
          <p className="muted">
            {team.owners?.length
              ? 'They can add and remove members, with no other permission.'
              : 'None. An owner is a member who can add and remove members, with no other permission. Choose “Edit membership” beside a name.'}
          </p>
        </Stack>
      </Card>
    </Section>
  )
}

function DeleteTeam({ team, onClose }: { team: TeamDetailsFragment; onClose: () => void }): ReactNode {
  const navigate = useNavigate()
  return (
    <ChangeDialog
      title={`Delete ${team.name}?`}
      description="Its members lose what it gave them. Undoing this brings back the team, its roles and its members."
      submitLabel="Delete team"
      danger
      change={{ deleteTeam: team.id }}
      summary={() => `${team.name} was deleted.`}
      onSaved={() => navigate('/teams', { replace: true })}
      onClose={onClose}
    />
  )
}

function TeamActions({ team, query }: { team: TeamDetailsFragment; query: QueryState }): ReactNode {
  const [open, setOpen] = useState<'edit' | 'delete' | 'roles' | 'add'>()
  const onClose = (): void => setOpen(undefined)
  const mayAdd = useMayChangeMembers(team)
  return (
    <>
      <Can needs={['view_users', 'manage_roles']}>
        <Menu
          label="More actions"
          groups={[
            [{ label: 'Edit details', icon: Pencil, onSelect: () => setOpen('edit') }],
            [{ label: 'Delete team', icon: Trash2, danger: true, onSelect: () => setOpen('delete') }],
          ]}
        />
        {open === 'edit' && <TeamForm team={team} onClose={onClose} />}
        {open === 'delete' && <DeleteTeam team={team} onClose={onClose} />}
      </Can>
      <Can needs={['view_users', 'update_company_user_permissions']}>
        <Button icon={ShieldCheck} onClick={() => setOpen('roles')}>
          Change roles
        </Button>
        {open === 'roles' && <TeamRoleEditor team={team} query={query} onClose={onClose} />}
      </Can>
      {mayAdd && (
        <Button variant="primary" icon={UserPlus} onClick={() => setOpen('add')}>
          Add people
        </Button>
      )}
      {mayAdd && open === 'add' && <AddPeople team={team} onClose={onClose} />}
    </>
  )
}

export function TeamPage(): ReactNode {
  const { id = '' } = useParams()
  const query = useTeamQuery({ variables: { id, seesUsers: useCan('view_users') } })
  // Until the server answers anew, an open dialog must not lose its team.
  const { team } = query.data ?? (query.previousData?.team?.id === id ? query.previousData : {})

  return (
    <Page
      title={team?.name ?? (query.loading ? undefined : 'Team')}
      description={team?.description}
      actions={team && <TeamActions key={id} team={team} query={query} />}
      back={{ to: '/teams', label: 'Teams' }}
    >
      <Loaded framed query={query} value={team}>
        {(team) => (
          <WithAside aside={<Owners team={team} />}>
            <Section
              title="Roles"
              description="Every member has these."
              actions={<PastAccessLink of="team" id={id} />}
            >
              <GrantTable
                grants={team.grants ?? []}
                emptyLine="No role yet, so being a member gives nothing."
              />
            </Section>
            <InactiveGrants
              holder={{ name: team.name, inactiveGrants: team.inactiveGrants ?? null }}
              whose={{ userIds: [], teamIds: [id] }}
            />
            <Members key={id} team={team} />
            <TeamHistory teamId={id} />
          </WithAside>
        )}
      </Loaded>
    </Page>
  )
}
