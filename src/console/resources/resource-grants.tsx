import { Shield } from 'lucide-react'
import type { ReactNode } from 'react'
import { useState } from 'react'
import { Link } from 'react-router'
import type { ColumnDescription } from '../../table/index.ts'
import type { PlaceFragment, ResourceGrantRowFragment } from '../generated.ts'
import { useResourceGrantsQuery } from '../generated.ts'
import { ChangeDialog, GrantEnd } from '../grants/index.ts'
import { PastAccessLink } from '../past-access/index.ts'
import { Person } from '../ui/avatar.tsx'
import { Beneath } from '../ui/beneath.tsx'
import { BriefList } from '../ui/brief.tsx'
import { Button } from '../ui/button.tsx'
import { formatEnd } from '../ui/calendar.ts'
import { useCanChangeAccess } from '../ui/can.tsx'
import { Chip } from '../ui/chip.tsx'
import { column } from '../ui/data-table.tsx'
import { Row, Section } from '../ui/layout.tsx'
import { TeamLink } from '../ui/links.tsx'
import { PagedList, useListPage } from '../ui/paged-list.tsx'
import { usePageVariables } from '../ui/paging.ts'
import { usePermissionCatalog } from '../ui/permission-catalog.ts'
import { formatPlaced, keyOfResource } from '../ui/resources.ts'
import { Empty } from '../ui/states.tsx'
import { useCompany } from '../ui/viewer.ts'

type Held = ResourceGrantRowFragment

function nameOf({ user, team }: Held): string {
  return user?.name ?? `the team ${team?.name}`
}

function Revoke({
  held,
  resource,
  onClose,
}: {
  held: Held
  resource: PlaceFragment
  onClose: () => void
}): ReactNode {
  const {
    user,
    team,
    grant: { role },
  } = held
  const revokeOn = [{ roleId: role.id, on: { type: resource.type, id: resource.id } }]
  return (
    <ChangeDialog
      title={`Revoke ${formatPlaced(role.title, resource)} from ${nameOf(held)}?`}
      description="It takes effect at once, and can be undone."
      submitLabel="Revoke role"
      single={Boolean(user)}
      danger
      change={{ roles: { userIds: user ? [user.id] : [], teamIds: team ? [team.id] : [], revokeOn } }}
      summary={() => `Roles changed for ${nameOf(held)}.`}
      onClose={onClose}
    />
  )
}

/** The people and teams who were given a role on just this resource. */
export function ResourceGrants({ resource }: { resource: PlaceFragment }): ReactNode {
  const query = useResourceGrantsQuery({
    variables: { type: resource.type, id: resource.id, ...usePageVariables() },
  })
  const list = useListPage(query, (data) => data.resource?.grants)
  const { titleOf } = usePermissionCatalog()
  const timeZone = useCompany()?.timeZone
  const mayRevoke = useCanChangeAccess()
  const [revoking, setRevoking] = useState<Held>()

  const columns: ColumnDescription<Held>[] = [
    {
      key: 'user',
      title: 'Who',
      format: ({ user, team }) =>
        user ? (
          <Person user={user} />
        ) : (
          team && (
            <Row>
              <TeamLink team={team} />
              <Chip>Team</Chip>
            </Row>
          )
        ),
      ...column('wrap'),
    },
    {
      key: 'role',
      format: ({ grant: { role, expiresAt } }) => (
        <>
          <Link to={`/roles/${role.id}`}>{role.title}</Link>
          <Beneath text={expiresAt && formatEnd(expiresAt, timeZone)} />
        </>
      ),
      ...column('wrap'),
    },
    {
      key: 'gives',
      format: ({ grant }) => <BriefList items={grant.permissions.map(titleOf)} />,
      ...column('wrap', 'muted', 'tertiary'),
    },
    {
      key: 'expiresAt',
      title: 'Last day',
      format: ({ grant }) => <GrantEnd expiresAt={grant.expiresAt} />,
      ...column('secondary'),
    },
  ]
  const revoke: ColumnDescription<Held> = {
    key: 'revoke',
    title: <span className="visually-hidden">Actions</span>,
    format: (held) => (
      <Button
        size="small"
        aria-label={`Revoke ${held.grant.role.title} from ${nameOf(held)}`}
        onClick={() => setRevoking(held)}
      >
        Revoke
      </Button>
    ),
    ...column('number'),
  }

  return (
    <Section title="Roles granted here" actions={<PastAccessLink of="on" id={keyOfResource(resource)} />}>
      <PagedList
        noun="roles"
        list={list}
        total={query.data?.resource?.grants?.totalCount}
        rowKey={({ user, team, grant }) => `${user?.id} ${team?.id} ${grant.role.id}`}
        columns={mayRevoke ? [...columns, revoke] : columns}
        empty={<Empty icon={Shield} title="No role is limited to it" />}
      />
      {revoking && mayRevoke && (
        <Revoke held={revoking} resource={resource} onClose={() => setRevoking(undefined)} />
      )}
    </Section>
  )
}
