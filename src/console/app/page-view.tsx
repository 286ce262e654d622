import { Compass } from 'lucide-react'
import { Component, type ReactNode } from 'react'
import { Navigate } from 'react-router'
import { ButtonLink } from '../ui/button.tsx'
import { Card } from '../ui/layout.tsx'
import { Page } from '../ui/page.tsx'
import type { PageRoute } from '../ui/page-route.ts'
import { Denied, Empty, Failed } from '../ui/states.tsx'
import { lacksFor, useOpenPages, usePageVerdicts } from './open-pages.ts'
import { usePageComponent } from './routes.ts'

function Instead({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <Page title={title}>
      <Card>{children}</Card>
    </Page>
  )
}

/** Keeps a page that crashes from taking the side bar with it. */
class CrashBoundary extends Component<{ title: string; children: ReactNode }, { error?: unknown }> {
  override state: { error?: unknown } = {}

  static getDerivedStateFromError(error: unknown): { error: unknown } {
    return { error }
  }

  override render(): ReactNode {
    if (!this.state.error) return this.props.children
    return (
      <Instead title={this.props.title}>
        <Failed error={this.state.error} retry={() => this.setState({ error: undefined })} />
      </Instead>
    )
  }
}

/** A page, or why it cannot be shown. It starts loading before the verdicts come: the server guards its data. */
export function PageView({ page }: { page: PageRoute }): ReactNode {
  const { results, permissionCheckLoading, error: checkError } = usePageVerdicts()
  const { Component: Content, error } = usePageComponent(page)
  const lacks = permissionCheckLoading || checkError ? [] : lacksFor(page, results)

  if (lacks.length > 0) {
    return (
      <Instead title={page.nav?.label ?? 'No access'}>
        <Denied lacks={lacks} />
      </Instead>
    )
  }
  const title = page.nav?.label ?? 'Something went wrong'
  if (Content) {
    return (
      <CrashBoundary title={title}>
        <Content />
      </CrashBoundary>
    )
  }
  if (!error) return null
  // A browser remembers a failed import, and after an upgrade the file is gone: only a reload helps.
  return (
    <Instead title={title}>
      <Failed error={error} retry={() => location.reload()} />
    </Instead>
  )
}

/** Leads to the first page that the viewer may open. */
export function Home(): ReactNode {
  const first = useOpenPages()?.[0]
  return first && <Navigate to={first.path} replace />
}

/** For an address that no feature has. */
export function NotFound(): ReactNode {
  return (
    <Instead title="Page not found">
      <Empty
        icon={Compass}
        title="There is nothing at this address"
        action={<ButtonLink to="/">Go to the start</ButtonLink>}
      >
        The link may be mistyped or out of date.
      </Empty>
    </Instead>
  )
}
