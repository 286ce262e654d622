import type { ReactNode } from 'react'
import { Link } from 'react-router'
import type { PlaceFragment } from '../generated.ts'
import { useCan } from './can.tsx'
import { pathOfResource } from './resource-paths.ts'

/** A team's name, which links to its page for a viewer who may open it. */
export function TeamLink({ team }: { team: { id: string; name: string } }): ReactNode {
  const name = <bdi title={team.name}>{team.name}</bdi>
  return useCan('view_users') ? <Link to={`/teams/${team.id}`}>{name}</Link> : name
}

/** The same for a resource. */
export function ResourceLink({ resource }: { resource: PlaceFragment }): ReactNode {
  const title = <bdi title={resource.title}>{resource.title}</bdi>
  return useCan('view_users') ? <Link to={pathOfResource(resource)}>{title}</Link> : title
}
