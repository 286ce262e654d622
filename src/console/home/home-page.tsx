import type { ReactNode } from 'react'
import { usePermissions } from '../../permissions/index.ts'
import { useKeptApartQuery } from '../generated.ts'
import { Page } from '../ui/page.tsx'
import { useReadOnly, useViewer } from '../ui/viewer.ts'
import { CompanyNeeds } from './company-needs.tsx'
import { KeptApart } from './kept-apart.tsx'
import { NoPassword } from './no-password.tsx'
import { OwnAccess } from './own-access.tsx'
import { OwnRequests } from './own-requests.tsx'
import { useWaiting, WaitingForYou } from './waiting.tsx'

/** What needs the viewer, and what they can do themselves. */
export function HomePage(): ReactNode {
  const { results, permissionCheckLoading } = usePermissions(['view_users'])
  const viewer = useViewer()
  const readOnly = useReadOnly()
  const waiting = useWaiting()
  const keptApart = useKeptApartQuery({ skip: !results.view_users }).data?.keptApart ?? []
  const pairs = results.view_users ? keptApart.filter(({ holderCount }) => holderCount > 0) : []
  const hasMore = waiting.requests.length + waiting.reviews.length + pairs.length > 0
  return (
    <Page
      narrow
      title="Home"
      description={viewer && `${readOnly ? 'Viewing' : 'Signed in'} as ${viewer.name}.`}
    >
      <NoPassword />
      <WaitingForYou {...waiting} />
      <KeptApart pairs={pairs} />
      {results.view_users && <CompanyNeeds hasMore={hasMore} />}
      <OwnRequests />
      {viewer && !permissionCheckLoading && <OwnAccess userId={viewer.id} />}
    </Page>
  )
}
