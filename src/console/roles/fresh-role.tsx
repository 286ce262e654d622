import type { ReactNode } from 'react'
import { type RoleDetailsFragment, useRoleByIdQuery } from '../generated.ts'
import { Loaded } from '../ui/loaded.tsx'

interface FreshRoleProps {
  id: string
  children: (role: RoleDetailsFragment) => ReactNode
}

/** Starts a form from the role as the server has it now, and keeps the form while the role is fetched again. */
export function FreshRole({ id, children }: FreshRoleProps): ReactNode {
  const query = useRoleByIdQuery({ variables: { id }, fetchPolicy: 'no-cache', nextFetchPolicy: 'no-cache' })
  return (
    <Loaded framed query={query} value={query.data?.role ?? query.previousData?.role}>
      {children}
    </Loaded>
  )
}
