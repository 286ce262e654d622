import type { ReactNode } from 'react'
import { usePermissions } from '../../permissions/index.ts'
import { Page } from '../ui/page.tsx'
import { useViewer } from '../ui/viewer.ts'
import { CompanyNeeds } from './company-needs.tsx'
import { OwnAccess } from './own-access.tsx'

/** What needs the viewer, and what they can do themselves. */
export function HomePage(): ReactNode {
  const { results, permissionCheckLoading } = usePermissions(['view_users'])
  const viewer = useViewer()
  return (
    <Page narrow title="Home" description={viewer && `Signed in as ${viewer.name}.`}>
      {results.view_users && <CompanyNeeds />}
      {viewer && !permissionCheckLoading && <OwnAccess userId={viewer.id} />}
    </Page>
  )
}
