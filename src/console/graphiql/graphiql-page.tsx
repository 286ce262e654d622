import { lazy, type ReactNode, Suspense } from 'react'
import { useCan } from '../ui/can.tsx'
import { Page } from '../ui/page.tsx'
import { SkeletonRows } from '../ui/skeleton.tsx'
import { useViewer } from '../ui/viewer.ts'

// Apart from the page, whose code is fetched as soon as a link to it is pointed at.
const Explorer = lazy(async () => ({ default: (await import('./explorer.tsx')).Explorer }))

export function GraphiqlPage(): ReactNode {
  const viewer = useViewer()
  const back = useCan('manage_api_tokens') ? { to: '/tokens', label: 'API tokens' } : undefined
  return (
    <Page
      title="API explorer"
      description="Requests run as you, on real data: a mutation really changes it."
      back={back}
    >
      <Suspense fallback={<SkeletonRows />}>{viewer && <Explorer viewerId={viewer.id} />}</Suspense>
    </Page>
  )
}
