import type { Resource } from '../policy/index.ts'
import { isObject } from './values.ts'

/** A user, by Roledesk's id or by e-mail. With both, the id is used, and a check or a change makes sure that they agree. */
export type UserReference = { readonly id: string; readonly email?: string } | { readonly email: string }

/** Looks a user up. An id and an address together must be one person's: an application's own id is somebody else's here. */
export async function checkedUser<Found extends { id: string }>(
  source: { user(user: UserReference): Promise<Found | null> },
  reference: UserReference,
): Promise<Found | null> {
  const { email } = reference
  if (!email || identify(reference).id === undefined) return source.user(reference)
  const [byId, byEmail] = await Promise.all([source.user(reference), source.user({ email })])
  if (byId?.id === byEmail?.id) return byId
  throw new TypeError(
    'That id and that e-mail address are not the same user in Roledesk. If the id is your own, give { email } alone.',
  )
}

/** The part of a client that guards and middleware use. */
export interface UserSource<Name extends string = string> {
  /** Null when there is no such user. A permission guard's `permissionsOf` can return it as it is. */
  user(user: UserReference): Promise<UserPermissions<Name> | null>
  /** Empty when the user is unknown or deactivated. */
  permissionsOf(user: UserReference): Promise<Name[]>
  /** Records that a user was let through without a permission in soft release. */
  reportDenial(user: UserReference, permission: Name, on?: Resource): Promise<void>
}

/** The part that they use for a check on a resource. */
export interface ResourceSource<Name extends string = string, Type extends string = string> {
  /** Like `user`, with the permissions that they have on this resource. */
  userOn(user: UserReference, on: Resource<Type>): Promise<UserPermissions<Name> | null>
}

/** What a guard or middleware needs of a client. */
export type GuardClient<Name extends string = string> = Pick<UserSource<Name>, 'user' | 'reportDenial'> &
  Partial<ResourceSource<Name>>

/** A user's standing at the moment of asking. */
export interface UserPermissions<Name extends string = string> {
  readonly id: string
  readonly status: 'ACTIVE' | 'INVITED' | 'DEACTIVATED'
  readonly permissions: Name[]
}

export interface Identity {
  id?: string
  email?: string
}

export function identify(user: UserReference): Identity {
  if (isObject(user) && 'id' in user && user.id != null) return { id: String(user.id) }
  if (user?.email) return { email: user.email }
  throw new TypeError('Name the user by { id } or { email }.')
}

/** A resource as the server takes it. It is checked here, since a missing id must not ask about "undefined". */
export function resourceInput(on: Resource): { type: string; id: string } {
  const { type, id } = isObject(on) ? on : { type: undefined, id: undefined }
  if (typeof type === 'string' && (typeof id === 'string' || Number.isFinite(id)))
    return { type, id: String(id) }
  throw new TypeError('Name the resource by { type, id }.')
}

/** Looks a user up for the whole company or on one resource, as `checkedUser` does. */
export function checkedUserOn(
  client: GuardClient,
  reference: UserReference,
  on: Resource | null | undefined,
): Promise<UserPermissions | null> {
  if (!on) return checkedUser(client, reference)
  const { userOn } = client
  if (!userOn)
    throw new TypeError('To check a resource, the client needs userOn, as one from createClient has.')
  return checkedUser({ user: (user) => userOn.call(client, user, on) }, reference)
}
