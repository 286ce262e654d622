import { usePermissionCatalogQuery } from '../generated.ts'
import { useCan, useCanChangeAccess } from './can.tsx'
import { useFeaturesInUse } from './features.ts'

/** Whether the company has a team, for a viewer who may see them. Until it does, pages leave teams out. */
export function useTeamsInUse(): boolean {
  return [useCan('view_users'), useFeaturesInUse()?.includes('TEAMS')].every(Boolean)
}

/** The memberships through which the viewer can act as an owner; undefined until they are known. */
function useOwnerships(): { team: { id: string }; expiresAt: string | null }[] | undefined {
  const { data, previousData, loading } = usePermissionCatalogQuery({ fetchPolicy: 'cache-first' })
  const me = (data ?? previousData)?.me
  if (!me) return loading ? undefined : []
  return me.memberships.filter(({ team }) => team.viewerOwns)
}

export function useOwnedTeamIds(): string[] | undefined {
  return useOwnerships()?.map(({ team }) => team.id)
}

/** When the viewer's ownership of a team ends, if it is all that lets them change its members. */
export function useOwnershipEnd(teamId: string): string | null {
  const ownership = useOwnerships()?.find(({ team }) => team.id === teamId)
  return useCanChangeAccess() ? null : (ownership?.expiresAt ?? null)
}
