import type { ReactNode } from 'react'
import { useCan } from '../ui/can.tsx'
import { lazyPart } from '../ui/lazy-part.tsx'
import { Page } from '../ui/page.tsx'
import { SkeletonRows } from '../ui/skeleton.tsx'
import { useViewer } from '../ui/viewer.ts'

// Apart from the page, whose code is fetched as soon as a link to it is pointed at.
const Explorer = lazyPart(async () => (await import('./explorer.tsx')).Explorer, <SkeletonRows />)

export function GraphiqlPage(): ReactNode {
  const viewer = useViewer()
  const back = useCan('manage_api_tokens') ? { to: '/tokens', label: 'API tokens' } : undefined
  return (
    <Page
      title="API explorer"
      description="Requests run as you, on real data: a mutation really changes it."
      back={back}
    >
      {viewer && <Explorer viewerId={viewer.id} />}
    </Page>
  )
}
