import type {
  PermissionName,
  Policy,
  Resource,
  ResourceFor,
  ResourcePermission,
  ResourceType,
} from '../policy/index.ts'
import { type Changes, createChanges } from './changes.ts'
import { standingOf } from './decision.ts'
import { createUserLookup } from './lookup.ts'
import { type ClientOptions, createTransport } from './transport.ts'
import {
  checkedUser,
  identify,
  type ResourceSource,
  resourceInput,
  type UserReference,
  type UserSource,
} from './users.ts'
import { isObject } from './values.ts'

/** Where someone has a permission. */
export interface PermittedResources {
  /** They have it for the whole company, and so on every resource. `ids` is then empty. */
  readonly everywhere: boolean
  readonly ids: string[]
}

/** Asks a Roledesk server. It keeps no answers, and each call rejects when it gets none. */
export interface Client<Name extends string = string> extends UserSource<Name>, Changes<Name> {
  /** Whether the user is active and holds the permission. Soft release plays no part. */
  can(user: UserReference, permission: Name): Promise<boolean>
}

/** What `createClient` gives: a `Client` that knows of resources too. */
export interface ResourceClient<Name extends string = string, P extends Policy = Policy>
  extends UserSource<Name>,
    ResourceSource<Name, ResourceType<P>>,
    Changes<Name, ResourceType<P>> {
  /** Whether the user is active and holds the permission, for the whole company or on a resource. Soft release plays no part. */
  can<Asked extends Name>(
    user: UserReference,
    permission: Asked,
    on?: NoInfer<ResourceFor<P, Asked>>,
  ): Promise<boolean>
  /** Where an active user has a permission, for filtering a list. Anybody else has it nowhere. */
  resourcesWith(user: UserReference, permission: Name & ResourcePermission<P>): Promise<PermittedResources>
  /** Registers resources, or renames them. Needs `manage_roles`. */
  saveResources(resources: readonly (Resource<ResourceType<P>> & { readonly title: string })[]): Promise<void>
}

const REPORT = 'mutation ($input: DenialInput!) { reportDenial(input: $input) }'
const SAVE = 'mutation ($input: [SavedResourceInput!]!) { saveResources(input: $input) { id } }'
const WHERE =
  'query ($id: ID, $email: String, $permission: PermissionType!) { user(id: $id, email: $email) { id status resourcesWith(permission: $permission) { everywhere ids } } }'

/** A client for a Roledesk server. Checks that are made in one tick go out as one call. */
export function createClient<Name extends string = string>(options: ClientOptions): ResourceClient<Name>
/** The same for a company's policy, so that resources are typed too: `createClient<typeof policy>(options)`. */
export function createClient<P extends Policy>(options: ClientOptions): ResourceClient<PermissionName<P>, P>
export function createClient(options: ClientOptions): unknown {
  const transport = createTransport(options)
  const lookUp = createUserLookup(transport)

  async function whereHeld(
    user: UserReference,
    permission: string,
  ): Promise<(PermittedResources & { id: string }) | null> {
    const found = (await transport.send(WHERE, { ...identify(user), permission })).field('user', 'NOT_FOUND')
    if (found === null) return null
    const held = isObject(found) ? found.resourcesWith : undefined
    if (!isObject(found) || !isObject(held) || !Array.isArray(held.ids))
      throw transport.unusable('gave no resources.')
    const isActive = found.status === 'ACTIVE'
    return {
      id: String(found.id),
      everywhere: isActive && held.everywhere === true,
      ids: isActive ? held.ids : [],
    }
  }

  return {
    user: (user) => lookUp(user, undefined),
    userOn: async (user, on) => lookUp(user, resourceInput(on)),
    permissionsOf: async (user) => (await lookUp(user, undefined))?.permissions ?? [],
    async can(user, permission, on): Promise<boolean> {
      const found = await checkedUser({ user: (reference) => lookUp(reference, on ?? undefined) }, user)
      return standingOf(found).permissions.includes(permission)
    },
    async resourcesWith(user, permission): Promise<PermittedResources> {
      const found = await checkedUser({ user: (reference) => whereHeld(reference, permission) }, user)
      return { everywhere: found?.everywhere ?? false, ids: found?.ids ?? [] }
    },
    async saveResources(resources): Promise<void> {
      const input = resources.map((resource) => ({ ...resourceInput(resource), title: resource.title }))
      const answer = await transport.send(SAVE, { input })
      answer.field('saveResources')
    },
    async reportDenial(user, permission, on): Promise<void> {
      const { id, email } = identify(user)
      const answer = await transport.send(REPORT, {
        input: { userId: id, email, permission, on: on && resourceInput(on) },
      })
      answer.field('reportDenial')
    },
    ...createChanges(transport),
  } satisfies ResourceClient
}
