import { type Changes, createChanges } from './changes.ts'
import { standingOf } from './decision.ts'
import { type ClientOptions, createTransport } from './transport.ts'
import { checkedUser, createUserLookup, identify, type UserPermissions, type UserReference } from './users.ts'

/** The part of a client that guards and middleware use. */
export interface UserSource<Name extends string = string> {
  /** Null when there is no such user. A permission guard's `permissionsOf` can return it as it is. */
  user(user: UserReference): Promise<UserPermissions<Name> | null>
  /** Empty when the user is unknown or deactivated. */
  permissionsOf(user: UserReference): Promise<Name[]>
  /** Records that a user was let through without a permission in soft release. */
  reportDenial(user: UserReference, permission: Name): Promise<void>
}

/** Asks a Roledesk server. It keeps no answers, and each call rejects when it gets none. */
export interface Client<Name extends string = string> extends UserSource<Name>, Changes<Name> {
  /** Whether the user is active and holds the permission. Soft release plays no part. */
  can(user: UserReference, permission: Name): Promise<boolean>
}

const REPORT = 'mutation ($input: DenialInput!) { reportDenial(input: $input) }'

/** A client for a Roledesk server. Checks that are made in one tick go out as one call. */
export function createClient<Name extends string = string>(options: ClientOptions): Client<Name> {
  const transport = createTransport(options)
  const user = createUserLookup<Name>(transport)

  return {
    user,
    permissionsOf: async (reference) => (await user(reference))?.permissions ?? [],
    can: async (reference, permission) =>
      standingOf(await checkedUser({ user }, reference)).permissions.includes(permission),
    async reportDenial(reference, permission): Promise<void> {
      const { id, email } = identify(reference)
      const answer = await transport.send(REPORT, { input: { userId: id, email, permission } })
      answer.field('reportDenial')
    },
    ...createChanges<Name>(transport),
  }
}
