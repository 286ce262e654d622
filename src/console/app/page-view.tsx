import { Compass, Eye } from 'lucide-react'
import { Component, type ReactNode } from 'react'
import { ButtonLink } from '../ui/button.tsx'
import { Card } from '../ui/layout.tsx'
import { reloadConsole, useCode } from '../ui/lazy-code.ts'
import { Page } from '../ui/page.tsx'
import type { PageRoute } from '../ui/page-route.ts'
import { Denied, Empty, Failed } from '../ui/states.tsx'
import { useOwnedTeamIds } from '../ui/teams.ts'
import { useReadOnly } from '../ui/viewer.ts'
import { lacksFor, usePageVerdicts } from './open-pages.ts'
import { codeOf } from './routes.ts'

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
  const { loaded: Content, error } = useCode(codeOf(page))
  const readOnly = useReadOnly()
  const ownsTeam = useOwnedTeamIds()?.length !== 0
  const lacks = permissionCheckLoading || checkError ? [] : lacksFor(page, results, ownsTeam)

  if (lacks.length > 0) {
    return (
      <Instead title={page.nav?.label ?? 'No access'}>
        <Denied lacks={lacks} />
      </Instead>
    )
  }
  if (page.edits && readOnly) {
    return (
      <Instead title={page.nav?.label ?? 'Viewing only'}>
        <Empty icon={Eye} title="This page is for making changes">
          They can use it. You can't, while you are viewing as them.
        </Empty>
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
  return (
    <Instead title={title}>
      <Failed error={error} retry={reloadConsole} />
    </Instead>
  )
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
