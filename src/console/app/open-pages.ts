import { usePermissions } from '../../permissions/index.ts'
import type { PageRoute } from '../ui/page-route.ts'
import { pages } from './routes.ts'

/** A page's entry in the side bar. */
export type NavEntry = NonNullable<PageRoute['nav']> & { path: string }

const everyNeed = [...new Set(pages.flatMap((page) => page.needs ?? []))]

/** The entries of the pages that the viewer may open; undefined until that is known. */
export function useOpenPages(): NavEntry[] | undefined {
  const { results, permissionCheckLoading } = usePermissions(everyNeed)
  if (permissionCheckLoading) return undefined
  return pages.flatMap(({ path, nav, needs = [] }) =>
    nav && needs.every((permission) => results[permission]) ? [{ ...nav, path }] : [],
  )
}
