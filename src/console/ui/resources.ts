import type { GrantFragment, PermissionCatalogQuery, ResourceInput } from '../generated.ts'
import { usePermissionCatalogQuery } from '../generated.ts'

/** A type of resource as people read it. */
export type ResourceTypeEntry = NonNullable<PermissionCatalogQuery['resourceTypes']>[number]

/** The types of resource that the policy declares. Empty until loaded. */
export function useResourceTypes(): readonly ResourceTypeEntry[] {
  const { data, previousData } = usePermissionCatalogQuery({ fetchPolicy: 'cache-first' })
  return (data ?? previousData)?.resourceTypes ?? []
}

/** A resource as one piece of text, for a key or a URL parameter. Empty for the whole company. */
export function keyOfResource(on: ResourceInput | null | undefined): string {
  return on ? `${on.type}:${on.id}` : ''
}

export function resourceOfKey(key: string | undefined): { type: string; id: string } | undefined {
  const [type, ...id] = key?.split(':') ?? []
  return type ? { type, id: id.join(':') } : undefined
}

/** An id can hold anything. It is escaped with ~, since proxies and routers each decode % in their own way. */
export function pathOfResource({ type, id }: ResourceInput): string {
  const escaped = encodeURIComponent(id).replaceAll('~', '%7E').replaceAll('.', '%2E').replaceAll('%', '~')
  return `/resources/${type}/${escaped}`
}

export function idInPath(segment: string): string {
  try {
    return decodeURIComponent(segment.replaceAll('~', '%'))
  } catch {
    // A mistyped address, which the server will not find.
    return segment
  }
}

/** A role or a permission, with the resource that it is limited to. */
export function formatPlaced(title: string, on: { title: string } | null | undefined): string {
  return on ? `${title} on ${on.title}` : title
}

/** "Recruiter on Oslo, through the team Hiring". */
export function formatGrant({ role, on, team }: Omit<GrantFragment, 'expiresAt'>): string {
  return formatPlaced(role.title, on) + (team ? `, through the team ${team.name}` : '')
}

/** Tells a person's grants apart. */
export function keyOfGrant({ role, on, team }: Omit<GrantFragment, 'expiresAt'>): string {
  return `${role.id} ${team?.id} ${keyOfResource(on)}`
}

/** The list of all who have a permission, for the whole company or on a resource. */
export function pathOfHolders(permission: string, on?: ResourceInput | null): string {
  return `/users?${new URLSearchParams({ permission, ...(on && { on: keyOfResource(on) }) })}`
}
