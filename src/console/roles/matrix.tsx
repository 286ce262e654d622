import type { ReactNode } from 'react'
import { Link } from 'react-router'
import type { RoleDetailsFragment } from '../generated.ts'
import { classNames } from '../ui/class-names.ts'
import type { PermissionEntry } from '../ui/permission-catalog.ts'
import { everybodyHas } from './everybody.ts'
import styles from './matrix.module.css'
import type { PermissionGroup } from './permission-groups.ts'
import { PermissionLink } from './permission-link.tsx'

/** With more roles than this, their titles stand upright so that thirty fit on a laptop's screen. */
const MAX_WIDE_COLUMNS = 9

interface MatrixProps {
  roles: readonly RoleDetailsFragment[]
  groups: readonly PermissionGroup[]
}

/** Roles against permissions. Not a Table, which is a list: this has headings on both axes, and row groups. */
export function Matrix({ roles, groups }: MatrixProps): ReactNode {
  function renderRow(permission: PermissionEntry): ReactNode {
    const universal = everybodyHas(permission.name)
    return (
      <tr key={permission.name} className={styles.row}>
        <th scope="row" className={styles.permission}>
          <PermissionLink permission={permission} />
          {universal && <small> Everybody</small>}
        </th>
        {roles.map((role) => {
          const given = universal || role.permissions.includes(permission.name)
          return (
            <td
              key={role.id}
              className={classNames(styles.cell, given && styles.given)}
              title={`${role.title}: ${permission.title}`}
            >
              <span className="visually-hidden">{given ? 'Yes' : 'No'}</span>
            </td>
          )
        })}
      </tr>
    )
  }

  return (
    <div className={styles.scroller}>
      <table
        aria-label="Permissions by role"
        className={classNames(styles.matrix, roles.length > MAX_WIDE_COLUMNS && styles.dense)}
      >
        <thead>
          <tr>
            <th scope="col" className={styles.corner}>
              Permission
            </th>
            {roles.map((role) => (
              <th key={role.id} scope="col" className={styles.role}>
                <Link to={`/roles/${role.id}`} title={role.title}>
                  {role.title}
                </Link>
              </th>
            ))}
          </tr>
        </thead>
        {groups.map((group) => (
          <tbody key={group.name}>
            <tr>
              <th scope="rowgroup" className={styles.group} colSpan={roles.length + 1}>
                <span>{group.name}</span>
              </th>
            </tr>
            {group.permissions.map(renderRow)}
          </tbody>
        ))}
      </table>
    </div>
  )
}
