import type { Resource } from '../policy/index.ts'
import type { Transport } from './transport.ts'
import { checkedUser, identify, resourceInput, type UserReference } from './users.ts'
import { isObject } from './values.ts'

/** Why access is changed. */
export interface ChangeOptions {
  /** Kept in the audit log. */
  readonly reason?: string
}

/** Why a role is granted, and until when. */
export interface GrantOptions extends ChangeOptions {
  /** When the grant ends. Without it the grant is permanent, even if the user's present one has an end. */
  readonly expiresAt?: Date | string
}

/** Which grant is meant. */
export interface OnResource<Type extends string = string> {
  /** The grant for this registered resource alone. */
  readonly on?: Resource<Type>
}

/** Whom to invite, and with which roles. */
export interface InviteInput extends GrantOptions {
  readonly email: string
  readonly name: string
  readonly roles?: readonly string[]
}

/** An invitation that has been saved. */
export interface Invitation {
  readonly userId: string
  /** Signs in as the user, once. It cannot be read again. */
  readonly link: string
  /** When the link stops working, in ISO 8601. */
  readonly expiresAt: string
  /** Whether Roledesk also sent the user a link by mail. */
  readonly mailed: boolean
}

/** A grant or revocation that has been saved. */
export interface RoleChange<Name extends string = string> {
  /** For the API's `undoRoleChange`. */
  readonly id: string
  /** Whether any grant differs now. */
  readonly changed: boolean
  /** For the whole company, like `lost`. */
  readonly gained: Name[]
  readonly lost: Name[]
}

/** The calls that change access. Roledesk's access rules apply to the token's owner. */
export interface Changes<Name extends string, Type extends string = string> {
  /** Needs `invite_users`; with roles, also what `grant` needs. */
  invite(input: InviteInput): Promise<Invitation>
  /** Gives one role or several, by id. Needs `view_users` and `update_company_user_permissions`. */
  grant(
    user: UserReference,
    roles: string | readonly string[],
    options?: GrantOptions & OnResource<Type>,
  ): Promise<RoleChange<Name>>
  /** Takes one role or several away, by id: wherever the user was given it, unless `on` is set. Needs what `grant` needs. */
  revoke(
    user: UserReference,
    roles: string | readonly string[],
    options?: ChangeOptions & OnResource<Type>,
  ): Promise<RoleChange<Name>>
}

const INVITE =
  'mutation ($input: InviteInput!) { inviteUser(input: $input) { user { id } link expiresAt mailed } }'
const CHANGE =
  'mutation ($input: RoleChangeInput!) { changeRoles(input: $input) { id effects { changed gained lost } } }'
const FIND = 'query ($email: String) { user(email: $email) { id } }'

function grantsOf(roles: string | readonly string[], { expiresAt, on }: GrantOptions & OnResource): object[] {
  // JSON writes an invalid date as null, which would make the grant permanent.
  if (expiresAt != null && Number.isNaN(new Date(expiresAt).getTime())) {
    throw new RangeError(`expiresAt must be a date, not ${expiresAt}.`)
  }
  return [roles].flat().map((roleId) => ({ roleId, expiresAt, on: placeOf(on) }))
}

function placeOf(on: Resource | undefined): Resource | undefined {
  // Not `on &&`: a null from a failed lookup must not widen the change to the whole company.
  return on === undefined ? undefined : resourceInput(on)
}

export function createChanges<Name extends string>(transport: Transport): Changes<Name> {
  async function call<Result>(query: string, variables: object, field: string): Promise<Result> {
    const result = (await transport.send(query, variables)).field(field)
    if (!isObject(result)) throw transport.unusable(`gave no result for ${field}.`)
    // The server's schema vouches for the rest, and nobody is let in on the strength of it.
    return result as Result
  }

  async function change(user: UserReference, input: object): Promise<RoleChange<Name>> {
    const find = (reference: UserReference): Promise<{ id: string }> => {
      const { id, email } = identify(reference)
      return id === undefined ? call(FIND, { email }, 'user') : Promise.resolve({ id })
    }
    const userIds = [(await checkedUser({ user: find }, user))?.id]
    type Saved = { id: string; effects: Omit<RoleChange<Name>, 'id'>[] }
    const saved = await call<Saved>(CHANGE, { input: { userIds, ...input } }, 'changeRoles')
    return { id: saved.id, changed: false, gained: [], lost: [], ...saved.effects[0] }
  }

  return {
    async invite({ email, name, roles = [], ...options }): Promise<Invitation> {
      const input = { email, name, grant: grantsOf(roles, options), reason: options.reason }
      type Saved = Omit<Invitation, 'userId'> & { user: { id: string } }
      const { user, ...invitation } = await call<Saved>(INVITE, { input }, 'inviteUser')
      return { userId: user.id, ...invitation }
    },
    grant: async (user, roles, options = {}) =>
      change(user, { grant: grantsOf(roles, options), reason: options.reason }),
    async revoke(user, roles, { on, reason } = {}): Promise<RoleChange<Name>> {
      const ids = [roles].flat()
      if (on === undefined) return change(user, { revoke: ids, reason })
      return change(user, { revokeOn: ids.map((roleId) => ({ roleId, on: placeOf(on) })), reason })
    },
  }
}
