import { sql } from 'kysely'
import { allRoles, type Policy } from '../../../policy/index.ts'
import type { FactRow } from '../../db/fact-tables.ts'
import type { Db } from '../../db/store.ts'
import { mapInTurns } from '../../values/turns.ts'
import type { Core } from '../core.ts'
import { factsIn, isOpen } from '../facts.ts'
import { inPolicyOrder, perPolicy, type ResourceTypes, resourceTypesOf } from './catalogue.ts'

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

const places = new WeakMap<RoleBook, ReadonlyMap<string, number>>()

/** Where the role stands in the list, without a walk through thousands for each person on a page. */
export function placeIn(roles: RoleBook, { id }: Role): number {
  if (!places.has(roles)) places.set(roles, new Map([...roles.keys()].map((key, place) => [key, place])))
  return places.get(roles)?.get(id) ?? roles.size
}

export const policyRoles = perPolicy(
  (policy): RoleBook =>
    new Map(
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
    ),
)

interface Edition {
  policy: Policy
  /** Differs once any role has been defined, edited or deleted. */
  definitions: string
  /** Erasing a person rewrites titles in place. */
  erasures: number
  /** By the id of the fact that defines each. */
  custom: ReadonlyMap<number, Role>
  book: RoleBook
}

const editions = new WeakMap<Db, Edition>()
const byTitle = new Intl.Collator('en', { numeric: true })

/**
 * There may be thousands, so only those are read that have changed since the last call. `keeper` is where that is
 * remembered: a transaction's own connection once it has written, since what it writes may yet be rolled back.
 */
export async function loadRoles(core: Core, keeper: Db = core.db): Promise<RoleBook> {
  const { db, policy } = core
  const { rows } = await sql<Pick<Edition, 'definitions' | 'erasures'>>`select
    coalesce((select id || ' ' || opened_at from role_facts order by id desc limit 1), '') || ' ' ||
      (select count(*) from role_facts where closed_at is null) as definitions,
    (select count(*) from audit_events where action = 'user.erased') as erasures`.execute(db)
  const { definitions = '', erasures = 0 } = rows[0] ?? {}
  const last = editions.get(keeper)
  const usable = last?.policy === policy && last.erasures === erasures ? last : undefined
  if (usable?.definitions === definitions) return usable.book

  const custom = await customRoles(core, usable?.custom ?? new Map())
  const sorted = [...custom.values()].sort((a, b) => byTitle.compare(a.title, b.title))
  const book = new Map([...policyRoles(policy), ...sorted.map((role) => [role.id, role] as const)])
  editions.set(keeper, { policy, definitions, erasures, custom, book })
  return book
}

async function customRoles(
  { db, dialect, policy }: Core,
  known: Edition['custom'],
): Promise<Edition['custom']> {
  const facts = factsIn(db).selectFrom('role_facts')
  const open = await facts
    .select(['id', 'role_id', 'version'])
    .where(isOpen('role_facts'))
    .where('custom', '=', 1)
    .execute()
  const roles = new Map<number, Role>()
  for (const { id, role_id, version } of open) {
    const role = known.get(id)
    if (role?.id === role_id && role.version === version) roles.set(id, role)
  }
  const unknown = open.flatMap(({ id }) => (roles.has(id) ? [] : id))
  const rows =
    unknown.length === 0 ? [] : await facts.selectAll().where(dialect.isIn('id', unknown)).execute()
  await mapInTurns(rows, (row) => roles.set(row.id, customRole(policy, row)))
  return roles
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
