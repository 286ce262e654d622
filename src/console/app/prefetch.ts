import { useEffect } from 'react'
import { matchRoutes, useHref } from 'react-router'
import { onAttention } from '../ui/attention.ts'
import { preload } from '../ui/lazy-code.ts'
import { codeOf, pages } from './routes.ts'

const routes = pages.map((page) => ({ path: page.path, page }))

/** Fetches a page's code as soon as a link to it, or a row that opens it, is pointed at or focused. */
export function usePrefetchOnIntent(): void {
  const root = useHref('/').replace(/\/$/, '')
  useEffect(() => {
    function prefetch({ target }: Event): void {
      if (!(target instanceof Element)) return
      const link = target.closest('a') ?? target.closest('tr')?.querySelector('[data-row-link]')
      const href = link?.getAttribute('href')
      const page = href?.startsWith(root) && matchRoutes(routes, href.slice(root.length))?.[0]?.route.page
      if (page) preload(codeOf(page))
    }
    return onAttention(prefetch)
  }, [root])
}
