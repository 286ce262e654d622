import { MapPin, Plus } from 'lucide-react'
import type { ReactNode } from 'react'
import { ButtonLink } from '../ui/button.tsx'
import { Can } from '../ui/can.tsx'
import { Page } from '../ui/page.tsx'
import { useResourceTypes } from '../ui/resources.ts'
import { Tabs } from '../ui/tabs.tsx'

const tabs = [
  { to: '/roles', label: 'List' },
  { to: '/roles/matrix', label: 'Matrix' },
]

/** What the list and the matrix share. */
export function RolesFrame({ children }: { children: ReactNode }): ReactNode {
  // The side bar lists them only once there is one.
  const mayHaveResources = useResourceTypes().length > 0
  return (
    <Page
      title="Roles"
      description="A role is a set of permissions. People get all that their roles give."
      actions={
        <Can needs="manage_roles">
          {mayHaveResources && (
            <Can needs="view_users">
              <ButtonLink to="/resources" icon={MapPin}>
                Resources
              </ButtonLink>
            </Can>
          )}
          <ButtonLink to="/roles/new" variant="primary" icon={Plus}>
            New role
          </ButtonLink>
        </Can>
      }
    >
      <Tabs label="Views of the roles" tabs={tabs} />
      {children}
    </Page>
  )
}
