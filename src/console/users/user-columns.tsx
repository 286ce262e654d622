import type { ColumnDescription } from '../../table/index.ts'
import type { UserRowFragment } from '../generated.ts'
import { Avatar } from '../ui/avatar.tsx'
import { column, RowLink } from '../ui/data-table.tsx'
import { RoleChips } from '../ui/role-chips.tsx'
import { Time } from '../ui/time.tsx'
import { SkipToActions } from './skip-to-actions.tsx'
import styles from './user-columns.module.css'
import { UserStatusChip } from './user-status.tsx'

export const userColumns = [
  {
    key: 'name',
    sortable: true,
    format: (user) => (
      <span className={styles.name}>
        <Avatar name={user.name} />
        <SkipToActions userId={user.id} />
        <span className={styles.who} data-email={user.erased ? '' : user.email}>
          <RowLink to={`/users/${user.id}`}>
            <bdi title={user.name}>{user.name}</bdi>
          </RowLink>
          <span className={styles.status}>
            <UserStatusChip user={user} />
          </span>
        </span>
      </span>
    ),
    tdClassName: styles.cell,
  },
  {
    key: 'email',
    title: 'E-mail',
    sortable: true,
    format: (user) => (user.erased ? 'None' : user.email),
    ...column('flexible', 'muted', 'tertiary'),
  },
  { key: 'roles', format: (user) => <RoleChips grants={user.allGrants} />, ...column('flexible') },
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
