import { sql } from 'kysely'
import { scansOf } from '../../db/scans.ts'
import { isAmongForPage } from '../../db/user-sets.ts'
import { resourceTypesOf } from '../../ledger/evaluator/catalogue.ts'
import { permissionsOn, resourcesHeld } from '../../ledger/evaluator/holdings.ts'
import { hasStatus, holders } from '../../ledger/evaluator/in-sql.ts'
import { loadRoles } from '../../ledger/evaluator/roles.ts'
import { resourceIn, resourceKey } from '../../ledger/resource-key.ts'
import { rowId } from '../../values/id.ts'
import { isStorable } from '../../values/text.ts'
import { paged, type Results } from './paging.ts'
import { type Body, entity } from './request.ts'
import { type Asking, COMPANY, heldBy, placeOf, USER } from './terms.ts'

/** The active people who have a permission there, oldest first. */
export function searchSubjects({ core }: Asking, body: Body): Promise<Results> {
  const { type } = entity(body, 'subject', 'type')
  const { name } = entity(body, 'action', 'name')
  const resource = entity(body, 'resource', 'type', 'id')
  return paged(body, ['subject', type, name, resource.type, resource.id], async (after, limit) => {
    const place = placeOf(core.policy, name, resource)
    if (!place || type !== USER) return []
    // No resource has an id that cannot be stored, so only grants for the whole company count on one.
    const on = place.on && isStorable(place.on) ? place.on : undefined
    const { condition } = await isAmongForPage(core, holders(core, await loadRoles(core), name, on))
    const people = await scansOf(core)
      .selectFrom('users')
      .select(['id', 'email', 'external_id'])
      .where(condition)
      // Wrapped, so that they are read in the order of their ids: nearly everybody has this status.
      .where(sql<boolean>`coalesce(${hasStatus(core, 'ACTIVE')}, false)`)
      .where('id', '>', rowId(after))
      .orderBy('id')
      .limit(limit)
      .execute()
    return people.map(({ id, email, external_id }) => [String(id), { type, id: external_id ?? email }])
  })
}

/** The registered resources of a type on which someone has a permission, by id. */
export function searchResources(asking: Asking, body: Body): Promise<Results> {
  const { core } = asking
  const subject = entity(body, 'subject', 'type', 'id')
  const { name } = entity(body, 'action', 'name')
  const { type } = entity(body, 'resource', 'type')
  return paged(body, ['resource', subject.type, subject.id, name, type], async (after, limit) => {
    const isDeclared = Object.hasOwn(core.policy.resources ?? {}, type)
    if (!isDeclared || !placeOf(core.policy, name, { type, id: '' })) return []
    const held = await heldBy(asking, subject)
    const resources = await scansOf(core)
      .selectFrom('resources')
      .select('resource')
      .$if(!held.has(name), (query) => query.where(core.dialect.isIn('resource', resourcesHeld(held, name))))
      .where('resource', '>', resourceKey({ type, id: after }))
      // The character after the colon, at which this type's keys end.
      .where('resource', '<', `${type};`)
      .where('removed_at', 'is', null)
      .orderBy('resource')
      .limit(limit)
      .execute()
    return resources.map(({ resource }) => resourceIn(resource)).map((found) => [found.id, found])
  })
}

/** The permissions on a resource's type that someone has on it, by name. On the company, all that they have there. */
export function searchActions(asking: Asking, body: Body): Promise<Results> {
  const subject = entity(body, 'subject', 'type', 'id')
  const resource = entity(body, 'resource', 'type', 'id')
  const { policy } = asking.core
  return paged(body, ['action', subject.type, subject.id, resource.type, resource.id], async (after, limit) =>
    permissionsOn(policy, await heldBy(asking, subject), resourceKey(resource))
      .filter((name) => resource.type === COMPANY || resourceTypesOf(policy).get(name) === resource.type)
      .filter((name) => name > after)
      .sort()
      .slice(0, limit)
      .map((name) => [name, { name }]),
  )
}
