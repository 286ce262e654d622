import type { ReactNode } from 'react'
import type { RoleDetailsFragment } from '../generated.ts'
import { useCan } from '../ui/can.tsx'
import { Card, Section } from '../ui/layout.tsx'
import { usePermissionCatalog } from '../ui/permission-catalog.ts'
import { groupPermissions } from './permission-groups.ts'
import { PermissionLink } from './permission-link.tsx'
import styles from './role-permissions.module.css'

/** What a role gives, under the policy's headings. */
export function RolePermissions({ role }: { role: RoleDetailsFragment }): ReactNode {
  const given = usePermissionCatalog().permissions.filter(({ name }) => role.permissions.includes(name))
  const linked = useCan('view_users') && given.length > 0
  return (
    <Section
      title="Permissions"
      description={linked && 'Choose one to list everybody who has it, through any role.'}
    >
      <Card>
        {role.permissions.length === 0 && (
          <p className="muted">This role gives nothing beyond what everybody has.</p>
        )}
        <div className={styles.groups}>
          {groupPermissions(given).map((group) => (
            <div key={group.name}>
              <h3>{group.name}</h3>
              <ul>
                {group.permissions.map((permission) => (
                  <li key={permission.name}>
                    <PermissionLink permission={permission} />
                    <p className="muted">{permission.description}</p>
                  </li>
                ))}
              </ul>
            </div>
          ))}
        </div>
      </Card>
    </Section>
  )
}
