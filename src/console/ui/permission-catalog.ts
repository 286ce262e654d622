import { useMemo } from 'react'
import { type PermissionCatalogQuery, usePermissionCatalogQuery } from '../generated.ts'

/** A permission as people read it. */
export type PermissionEntry = NonNullable<PermissionCatalogQuery['permissions']>[number]

interface PermissionCatalog {
  /** In the policy's order. Empty until loaded. */
  permissions: readonly PermissionEntry[]
  titleOf: (name: string) => string
}

/** The policy's permissions. They come from the server, because a company adds its own. */
export function usePermissionCatalog(): PermissionCatalog {
  const { data, previousData } = usePermissionCatalogQuery({ fetchPolicy: 'cache-first' })
  const loaded = (data ?? previousData)?.permissions
  return useMemo(() => {
    const permissions = loaded ?? []
    const titles = new Map<string, string>(permissions.map(({ name, title }) => [name, title]))
    return { permissions, titleOf: (name) => titles.get(name) ?? name.replaceAll('_', ' ') }
  }, [loaded])
}
