import { Clock } from 'lucide-react'
import type { ReactNode } from 'react'
import type { ColumnDescription } from '../../table/index.ts'
import type { UserRowFragment } from '../generated.ts'
import { Avatar } from '../ui/avatar.tsx'
import { formatEnd } from '../ui/calendar.ts'
import { Chip } from '../ui/chip.tsx'
import { classNames } from '../ui/class-names.ts'
import { column, RowLink } from '../ui/data-table.tsx'
import { formatList } from '../ui/format.ts'
import { Time } from '../ui/time.tsx'
import { useCompany } from '../ui/viewer.ts'
import { SkipToActions } from './skip-to-actions.tsx'
import styles from './user-columns.module.css'
import { UserStatusChip } from './user-status.tsx'

const CHIPS_IN_A_ROW = 2

function RoleChips({ user }: { user: UserRowFragment }): ReactNode {
  const { grants } = user
  const timeZone = useCompany()?.timeZone
  const endingFirst = grants.toSorted((a, b) => Number(!a.expiresAt) - Number(!b.expiresAt))
  const rest = endingFirst.slice(CHIPS_IN_A_ROW).map(({ role }) => role.title)
  return (
    <span className={styles.roles}>
      {grants.length === 0 && <span className="muted">No role</span>}
      {endingFirst.slice(0, CHIPS_IN_A_ROW).map(({ role, expiresAt }) => (
        <Chip
          key={role.id}
          title={expiresAt ? `${role.title}, ${formatEnd(expiresAt, timeZone)}` : role.title}
          icon={expiresAt ? Clock : undefined}
        >
          {role.title}
          {expiresAt && (
            <span className={styles.ends}>
              {' '}
              ends <Time value={expiresAt} as="relative" />
            </span>
          )}
        </Chip>
      ))}
      {grants.length > 1 && (
        <span className={classNames('muted', styles.narrowRest)}>+{grants.length - 1}</span>
      )}
      {rest.length > 0 && (
        <span className="muted" title={formatList(rest)}>
          +{rest.length}
          <span className="visually-hidden">: {formatList(rest)}</span>
        </span>
      )}
    </span>
  )
}

export const userColumns = [
  {
    key: 'name',
    sortable: true,
    format: (user) => (
      <span className={styles.name}>
        <Avatar name={user.name} />
        <SkipToActions userId={user.id} />
        <span className={styles.who}>
          <RowLink to={`/users/${user.id}`}>
            <bdi title={user.name}>{user.name}</bdi>
          </RowLink>
          <span className={styles.status}>
            <UserStatusChip user={user} />
          </span>
        </span>
      </span>
    ),
    ...column('flexible'),
  },
  {
    key: 'email',
    title: 'E-mail',
    sortable: true,
    format: (user) => (user.erased ? 'None' : user.email),
    ...column('flexible', 'muted', 'tertiary'),
  },
  { key: 'roles', format: (user) => <RoleChips user={user} />, ...column('flexible') },
  {
    key: 'status',
    format: (user) => <UserStatusChip user={user}>Active</UserStatusChip>,
    ...column('muted', 'secondary'),
  },
  {
    key: 'lastSignInAt',
    title: 'Last sign-in',
    sortable: true,
    firstDirection: 'descending',
    format: (user) => (user.lastSignInAt ? <Time value={user.lastSignInAt} as="relative" /> : 'Never'),
    ...column('muted', 'tertiary'),
  },
  {
    key: 'createdAt',
    title: 'Added',
    sortable: true,
    firstDirection: 'descending',
    format: (user) => <Time value={user.createdAt} />,
    ...column('muted', 'tertiary'),
  },
] as const satisfies ColumnDescription<UserRowFragment>[]
