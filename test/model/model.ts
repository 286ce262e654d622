// The rules for changing access, as plainly as they can be put. It shares no code with the API: where that
// compares how long permissions last, this asks who has what at one instant.

export const NEVER = Number.MAX_SAFE_INTEGER
export const EVERYBODYS = ['update_personal_account', 'view_company_profile']

/** Role ids, each with the instant at which its grant ends. */
export type Grants = Record<string, number>

export interface User {
  name: string
  email: string
  status: 'ACTIVE' | 'INVITED' | 'DEACTIVATED'
  grants: Grants
}

/** All that decides who may do what. It holds no expired grant. */
export interface Access {
  now: number
  users: Map<string, User>
  roles: Map<string, string[]>
}

export interface Token {
  id: string
  scope: string[] | null
  until: number
  revoked: boolean
  maker: Token | undefined
}

export interface Actor {
  userId: string
  token?: Token
}

export function userOf({ users }: Access, id: string) {
  const user = users.get(id)
  if (!user) throw new Error(`The model has no user ${id}.`)
  return user
}

/** Rule 1. */
export function gives({ roles }: Access, grants: Grants, permission: string, at: number) {
  return (
    EVERYBODYS.includes(permission) ||
    Object.entries(grants).some(([role, until]) => at < until && roles.get(role)?.includes(permission))
  )
}

/** Whether the user may do it then. Someone who is invited counts, since one click makes them active. */
export function has(access: Access, userId: string, permission: string, at = access.now) {
  const user = access.users.get(userId)
  return user !== undefined && user.status !== 'DEACTIVATED' && gives(access, user.grants, permission, at)
}

export function isSignedIn(access: Access, { userId, token }: Actor) {
  return (
    userOf(access, userId).status === 'ACTIVE' && (!token || (!token.revoked && access.now < token.until))
  )
}

export function holds(access: Access, actor: Actor, permission: string, at = access.now) {
  const { token } = actor
  if (token && (at >= token.until || token.scope?.includes(permission) === false)) return false
  return isSignedIn(access, actor) && gives(access, userOf(access, actor.userId).grants, permission, at)
}

/** Rule 4: whether the actor has all that these grants give, up to their last instant. */
export function covers(access: Access, actor: Actor, grants: Grants) {
  return Object.entries(grants).every(([role, until]) =>
    access.roles.get(role)?.every((permission) => holds(access, actor, permission, until - 1)),
  )
}

export function holdsRole(access: Access, actor: Actor, role: string) {
  return covers(access, actor, { [role]: access.now + 1 })
}

/** Rule 2. */
export function settled(grants: Grants): Grants {
  return grants.admin === NEVER ? { admin: NEVER } : grants
}

/** Rule 3 is that there is one. */
export function lastingAdminId({ users }: Access) {
  return [...users].find(([, user]) => user.status === 'ACTIVE' && user.grants.admin === NEVER)?.[0]
}

export function only(grants: Grants, keep: (role: string, until: number) => boolean): Grants {
  return Object.fromEntries(Object.entries(grants).filter(([role, until]) => keep(role, until)))
}

/** A copy in which these users differ so. */
export function withUsers(access: Access, edits: Iterable<readonly [string, Partial<User>]>): Access {
  const users = new Map(access.users)
  for (const [id, edit] of edits)
    users.set(id, { name: '', email: '', status: 'ACTIVE', grants: {}, ...users.get(id), ...edit })
  return { ...access, users }
}

/** Why the actor cannot go from one set of grants and statuses to another, whichever way they try. */
export function objections(before: Access, after: Access, actor: Actor) {
  const escalates = [...after.users].some(([id, { grants }]) => {
    const old = before.users.get(id)?.grants ?? {}
    return (
      !covers(
        before,
        actor,
        only(grants, (role, until) => old[role] !== until),
      ) || Object.keys(old).some((role) => !grants[role] && !holdsRole(before, actor, role))
    )
  })
  return { ESCALATION: escalates, LAST_ADMIN: lastingAdminId(after) === undefined }
}
