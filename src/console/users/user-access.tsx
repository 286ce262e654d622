import { type ReactNode, useState } from 'react'
import { Link } from 'react-router'
import type { AccessRowFragment, DescribedGrantFragment } from '../generated.ts'
import { GrantTable } from '../grants/index.ts'
import { PastAccessLink } from '../past-access/index.ts'
import { useCan } from '../ui/can.tsx'
import { Chip } from '../ui/chip.tsx'
import { column } from '../ui/data-table.tsx'
import { formatLine, formatNumber } from '../ui/format.ts'
import { Row, Section } from '../ui/layout.tsx'
import { TeamLink } from '../ui/links.tsx'
import { type LongColumn, LongTable } from '../ui/long-table.tsx'
import { matches } from '../ui/matches.ts'
import { usePermissionCatalog } from '../ui/permission-catalog.ts'
import { pathOfHolders } from '../ui/resource-paths.ts'
import { formatPlaced, keyOfGrant, keyOfResource } from '../ui/resources.ts'
import { SearchInput } from '../ui/search-box.tsx'
import { isLong } from '../ui/windowing.ts'
import styles from './user-access.module.css'

type Access = AccessRowFragment

/** A user's roles, their teams' included, and when each ends. */
export function UserRoles({
  userId,
  grants,
}: {
  userId: string
  grants: DescribedGrantFragment[] | undefined
}): ReactNode {
  return (
    <Section title="Roles" actions={<PastAccessLink of="person" id={userId} />}>
      <GrantTable
        grants={grants}
        emptyLine="No role. Without one, a person sees only their own account and orders."
      />
    </Section>
  )
}

const MOST_NAMED = 3

function ComesThrough({ grants }: Pick<Access, 'grants'>): ReactNode {
  const rest = grants
    .slice(MOST_NAMED)
    .map(({ role, team }) => role.title + (team ? ` through ${team.name}` : ''))
  return (
    <div className={styles.grants}>
      <Row>
        {grants.length === 0 && <span className="muted">Everybody has it</span>}
        {grants.slice(0, MOST_NAMED).map((grant) => (
          <span key={keyOfGrant(grant)}>
            <Chip title={grant.role.title}>{grant.role.title}</Chip>
            {grant.team && (
              <span className="muted">
                {' '}
                through <TeamLink team={grant.team} />
              </span>
            )}
          </span>
        ))}
        {rest.length > 0 && (
          <span className="muted" title={formatLine(rest)}>
            and {formatNumber(rest.length)} more
            <span className="visually-hidden">: {formatLine(rest)}</span>
          </span>
        )}
      </Row>
    </div>
  )
}

const keyOfAccess = ({ permission, on }: Access): string => `${permission} ${keyOfResource(on)}`

/** What a user can really do, and which roles and teams each permission comes through. */
export function UserPermissions({ access }: { access: Access[] | undefined }): ReactNode {
  const { titleOf } = usePermissionCatalog()
  const [search, setSearch] = useState('')
  const columns: LongColumn<Access>[] = [
    {
      key: 'permission',
      title: 'Permission',
      format: ({ permission, on }) => formatPlaced(titleOf(permission), on),
      ...column('wrap'),
    },
    {
      key: 'grants',
      title: 'Comes through',
      format: ({ grants }) => <ComesThrough grants={grants} />,
      ...column('wrap'),
    },
  ]
  const whoElse: LongColumn<Access> = {
    key: 'holders',
    title: '',
    format: ({ permission, on }) => (
      <Link
        to={pathOfHolders(permission, on)}
        aria-label={`Who else: ${formatPlaced(titleOf(permission), on)}`}
      >
        Who else
      </Link>
    ),
    ...column('number'),
  }
  const shown = useCan('view_users') ? [...columns, whoElse] : columns
  const all = access ?? []
  const found = all.filter(({ permission, on }) =>
    matches(search, titleOf(permission), permission, on?.title ?? ''),
  )
  return (
    <Section title="Permissions" description="What they can do, and why.">
      {(isLong(all.length) || search) && (
        <SearchInput label="Find a permission" value={search} onChange={setSearch} />
      )}
      <LongTable
        key={search}
        boxed
        label="Permissions"
        data={found}
        loading={!access}
        rowKey={keyOfAccess}
        columns={shown}
        emptyLine={search ? 'None of their permissions matches.' : 'No permissions.'}
      />
    </Section>
  )
}
