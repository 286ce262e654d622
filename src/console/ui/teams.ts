import { useAnyTeamQuery, usePermissionCatalogQuery } from '../generated.ts'
import { useCan } from './can.tsx'

/** Whether the company has a team, for a viewer who may see them. Until it does, pages leave teams out. */
export function useTeamsInUse(): boolean {
  const { data, previousData } = useAnyTeamQuery({ skip: !useCan('view_users') })
  return Boolean((data ?? previousData)?.teams?.edges.length)
}

/** The teams that the viewer can act as an owner of; undefined until that is known. */
export function useOwnedTeamIds(): string[] | undefined {
  const { data, previousData, loading } = usePermissionCatalogQuery({ fetchPolicy: 'cache-first' })
  const me = (data ?? previousData)?.me
  if (!me) return loading ? undefined : []
  return me.memberships.flatMap(({ team }) => (team.viewerOwns ? team.id : []))
}
