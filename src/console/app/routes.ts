import type { ComponentType } from 'react'
import type { LazyCode } from '../ui/lazy-code.ts'
import { lazyCode } from '../ui/lazy-code.ts'
import type { PageRoute } from '../ui/page-route.ts'

const features = import.meta.glob<readonly PageRoute[]>('../*/pages.ts', { eager: true, import: 'pages' })

/** Every feature's pages, in the order of the side bar. */
export const pages = Object.values(features)
  .flat()
  .sort((a, b) => (a.nav?.order ?? 0) - (b.nav?.order ?? 0))

const codes = new Map<PageRoute, LazyCode<ComponentType>>()

/** A page's code, which is fetched once. */
export function codeOf(page: PageRoute): LazyCode<ComponentType> {
  const code = codes.get(page) ?? lazyCode(page.load)
  codes.set(page, code)
  return code
}
