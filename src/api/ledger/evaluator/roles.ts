import { allPermissions, allRoles, type Policy } from '../../../policy/index.ts'
import type { FactRow } from '../../db/fact-tables.ts'
import type { Core } from '../core.ts'
import { factsIn, isOpen } from '../facts.ts'

export interface Role {
  id: string
  title: string
  description: string
  permissions: readonly string[]
  /** Names in a custom role that the policy no longer has. They are kept, so that the policy can be rolled back. */
  missing: readonly string[]
  /** The policy's, so that a role can say what it gives on a resource. */
  resourceTypes: ResourceTypes
  custom: boolean
  version: number
}

/** Every role that exists, by id. A grant of any other role gives nothing. */
export type RoleBook = ReadonlyMap<string, Role>

/** The type of resource of each permission that is on one. */
export type ResourceTypes = ReadonlyMap<string, string>

const typesByPolicy = new WeakMap<Policy, ResourceTypes>()

export function resourceTypesOf(policy: Policy): ResourceTypes {
  const types =
    typesByPolicy.get(policy) ??
    new Map(Object.entries(policy.permissions).flatMap(([name, { on }]) => (on ? [[name, on]] : [])))
  typesByPolicy.set(policy, types)
  return types
}

const policyBooks = new WeakMap<Policy, RoleBook>()

export function policyRoles(policy: Policy): RoleBook {
  let book = policyBooks.get(policy)
  if (!book) {
    book = new Map(
      [...allRoles(policy)].map(([id, { title, description = '', permissions }]) => [
        id,
        {
          id,
          title,
          description,
          permissions: inPolicyOrder(policy, permissions),
          missing: [],
          resourceTypes: resourceTypesOf(policy),
          custom: false,
          version: 1,
        },
      ]),
    )
    policyBooks.set(policy, book)
  }
  return book
}

export async function loadRoles({ db, policy }: Core): Promise<RoleBook> {
  const rows = await factsIn(db)
    .selectFrom('role_facts')
    .selectAll()
    .where(isOpen('role_facts'))
    .where('custom', '=', 1)
    .execute()
  const custom = rows
    .map((row) => customRole(policy, row))
    .sort((a, b) => a.title.localeCompare(b.title, 'en', { numeric: true }))
  return new Map([...policyRoles(policy), ...custom.map((role) => [role.id, role] as const)])
}

export function customRole(policy: Policy, fact: FactRow<'role_facts'>): Role {
  const { role_id: id, title, description, version } = fact
  const stored: string[] = JSON.parse(fact.permissions)
  const permissions = inPolicyOrder(policy, stored)
  const known = new Set(permissions)
  return {
    id,
    title,
    description,
    permissions,
    missing: stored.filter((name) => !known.has(name)),
    resourceTypes: resourceTypesOf(policy),
    custom: true,
    version,
  }
}

/** A stored list of permissions, without those that the policy no longer has. */
export function storedPermissions(policy: Policy, json: string): string[] {
  return inPolicyOrder(policy, JSON.parse(json))
}

export function inPolicyOrder(policy: Policy, permissions: Iterable<string>): string[] {
  const wanted = new Set(permissions)
  return [...allPermissions(policy).keys()].filter((name) => wanted.has(name))
}

/** `"See users" and "Invite users"`, for a message. */
export function permissionTitles(policy: Policy, permissions: string[]): string {
  const definitions = allPermissions(policy)
  const titles = permissions.slice(0, 3).map((name) => `"${definitions.get(name)?.title ?? name}"`)
  if (permissions.length > titles.length) titles.push(`${permissions.length - titles.length} more`)
  return new Intl.ListFormat('en').format(titles)
}
