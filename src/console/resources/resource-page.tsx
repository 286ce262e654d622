import { Pencil, ShieldCheck, Trash2 } from 'lucide-react'
import type { ReactNode } from 'react'
import { useState } from 'react'
import { useParams } from 'react-router'
import { ResourceHistory } from '../audit/index.ts'
import type { PlaceFragment } from '../generated.ts'
import { useFilteredResourceQuery } from '../generated.ts'
import { Button } from '../ui/button.tsx'
import { Can } from '../ui/can.tsx'
import { Loaded } from '../ui/loaded.tsx'
import { Menu } from '../ui/menu.tsx'
import { Page } from '../ui/page.tsx'
import { idInPath } from '../ui/resource-paths.ts'
import { keyOfResource, useResourceTypes } from '../ui/resources.ts'
import { GrantRole } from './grant-role.tsx'
import { WhoMayDoWhat } from './holders.tsx'
import { RemoveResource, RenameResource } from './resource-forms.tsx'
import { ResourceGrants } from './resource-grants.tsx'

function ResourceActions({ resource }: { resource: PlaceFragment }): ReactNode {
  const [open, setOpen] = useState<'rename' | 'remove' | 'grant'>()
  const dialog = { resource, onClose: (): void => setOpen(undefined) }
  return (
    <>
      <Can needs="manage_roles">
        <Menu
          label="More actions"
          groups={[
            [{ label: 'Rename', icon: Pencil, onSelect: () => setOpen('rename') }],
            [{ label: 'Remove', icon: Trash2, danger: true, onSelect: () => setOpen('remove') }],
          ]}
        />
        {open === 'rename' && <RenameResource {...dialog} />}
        {open === 'remove' && <RemoveResource {...dialog} />}
      </Can>
      <Can needs="update_company_user_permissions">
        <Button variant="primary" icon={ShieldCheck} onClick={() => setOpen('grant')}>
          Grant a role
        </Button>
        {open === 'grant' && <GrantRole {...dialog} />}
      </Can>
    </>
  )
}

export function ResourcePage(): ReactNode {
  const { type = '', id = '' } = useParams()
  const on = { type, id: idInPath(id) }
  const query = useFilteredResourceQuery({ variables: on })
  // Until the server answers anew, an open dialog must not lose its resource.
  const { resource } =
    query.data ??
    (keyOfResource(query.previousData?.resource) === keyOfResource(on) ? query.previousData : undefined) ??
    {}
  const typeTitle = useResourceTypes().find(({ name }) => name === type)?.title ?? type

  return (
    <Page
      title={resource?.title ?? (query.loading ? undefined : 'Resource')}
      description={resource && `${typeTitle}. Your applications know it as “${resource.id}”.`}
      actions={resource && <ResourceActions key={keyOfResource(on)} resource={resource} />}
      back={{ to: '/resources', label: 'Resources' }}
    >
      <Loaded framed query={query} value={resource}>
        {(resource) => (
          <>
            <WhoMayDoWhat resource={resource} />
            <ResourceGrants resource={resource} />
            <ResourceHistory on={on} />
          </>
        )}
      </Loaded>
    </Page>
  )
}
