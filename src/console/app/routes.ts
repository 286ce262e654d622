import { type ComponentType, useEffect, useState } from 'react'
import type { PageRoute } from '../ui/page-route.ts'
import { Unreachable } from '../ui/problem.ts'

const features = import.meta.glob<readonly PageRoute[]>('../*/pages.ts', { eager: true, import: 'pages' })

/** Every feature's pages, in the order of the side bar. */
export const pages = Object.values(features)
  .flat()
  .sort((a, b) => (a.nav?.order ?? 0) - (b.nav?.order ?? 0))

const components = new Map<PageRoute, ComponentType>()

/** Fetches a page's code, once. */
export async function loadPage(page: PageRoute): Promise<void> {
  if (!components.has(page)) components.set(page, await page.load())
}

/** A page's component once its code has come. React.lazy would hold back even a prefetched page for a moment. */
export function usePageComponent(page: PageRoute): { Component: ComponentType | undefined; error: unknown } {
  const [outcome, setOutcome] = useState<{ error?: unknown }>({})
  const Component = components.get(page)
  useEffect(() => {
    if (Component) return
    loadPage(page).then(
      () => setOutcome({}),
      (cause) => setOutcome({ error: new Unreachable(cause) }),
    )
  }, [page, Component])
  return { Component, error: outcome.error }
}
