import type { ReactNode } from 'react'
import { usePermissions } from '../../permissions/index.ts'
import type { BuiltInPermission } from '../../policy/index.ts'

/** Whether the viewer holds all of these permissions. False until that is known. */
export function useCan(...needs: BuiltInPermission[]): boolean {
  const { results } = usePermissions(needs)
  return needs.every((permission) => results[permission])
}

interface CanProps {
  needs: BuiltInPermission | readonly BuiltInPermission[]
  children: ReactNode
}

/** Shows its children to a viewer who holds all that it needs, and nothing to anyone else. */
export function Can({ needs, children }: CanProps): ReactNode {
  return useCan(...[needs].flat()) ? children : null
}
