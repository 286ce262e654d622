import { sql } from 'kysely'
import type { BuiltInPermission } from '../../policy/index.ts'
import type { Row } from '../db/tables.ts'
import type { Core } from './core.ts'
import { inForce, loadGrants } from './grants.ts'
import { FOREVER, type Holdings, heldUntil, holdingsOf, overlap } from './holdings.ts'
import { loadRoles, policyRoles, storedPermissions } from './roles.ts'

type Credential = Pick<Row<'credentials'>, 'id' | 'kind' | 'expires_at' | 'last_used_at'>

/** A credential, once for each of its user's grants. */
interface CredentialGrant
  extends Credential,
    Pick<Row<'credentials'>, 'user_id' | 'scope' | 'viewing_as_id'> {
  role_id: string | null
  grant_expires_at: number | null
  /** A custom role's. */
  permissions: string | null
}

/** The active user that a request acts as, with what they hold at this moment. */
export interface Viewer {
  id: number
  holdings: Holdings
  credential: Credential
  /** Who is really signed in, while they view the console as this user. */
  viewedBy: { id: number; holdings: Holdings } | null
}

export const NEEDED_TO_CHANGE_ROLES: readonly BuiltInPermission[] = [
  'update_company_user_permissions',
  'view_users',
]

/** Rule 5: read afresh for every request, in one statement. Null unless the credential and its user are live. */
export async function loadViewer(core: Core, key: { hash: string } | { id: number }): Promise<Viewer | null> {
  const now = core.now()
  const isTheirs = 'id' in key ? sql`credentials.id = ${key.id}` : sql`credentials.hash = ${key.hash}`
  // Written out, because every request runs it and building it would cost more than reading its answer.
  const { rows } =
    await sql<CredentialGrant>`select credentials.id, credentials.user_id, credentials.expires_at,
      kind, scope, viewing_as_id, last_used_at, role_id, grants.expires_at as grant_expires_at, custom_roles.permissions
    from credentials
    join users on users.id = credentials.user_id and users.status = 'ACTIVE'
    left join grants on grants.user_id = users.id and ${inForce(now)}
    left join custom_roles on custom_roles.id = grants.role_id
    where ${isTheirs}`.execute(core.db)
  const [credential] = rows
  if (!credential || (credential.expires_at ?? FOREVER) <= now) return null

  const grants = rows.flatMap((row) =>
    row.role_id ? [{ roleId: row.role_id, expiresAt: row.grant_expires_at }] : [],
  )
  let holdings = holdingsOf(grants, {
    get(roleId) {
      const custom = rows.find((row) => row.role_id === roleId)?.permissions
      return custom
        ? { permissions: storedPermissions(core.policy, custom) }
        : policyRoles(core.policy).get(roleId)
    },
  })
  if (credential.kind === 'token') {
    const scope: Iterable<string> = credential.scope ? JSON.parse(credential.scope) : holdings.keys()
    holdings = overlap(holdings, heldUntil(scope, credential.expires_at ?? FOREVER))
  }

  const self: Viewer = { id: credential.user_id, holdings, credential, viewedBy: null }
  return credential.viewing_as_id === null ? self : viewAs(core, self, credential.viewing_as_id)
}

async function viewAs(core: Core, self: Viewer, userId: number): Promise<Viewer> {
  const isAllowed = NEEDED_TO_CHANGE_ROLES.every((permission) => self.holdings.has(permission))
  const theirs = isAllowed && (await loadHoldings(core, userId))
  // Oneself again, but read-only until the view is stopped: a session must not turn writable unannounced.
  if (!theirs) return { ...self, viewedBy: self }
  return { id: userId, holdings: overlap(theirs, self.holdings), credential: self.credential, viewedBy: self }
}

/** What a user holds, or null if they are deactivated. */
export async function loadHoldings(core: Core, userId: number): Promise<Holdings | null> {
  const user = await core.db.selectFrom('users').select('status').where('id', '=', userId).executeTakeFirst()
  if (!user || user.status === 'DEACTIVATED') return null
  const grants = await loadGrants(core, [userId], core.now())
  return holdingsOf(grants.get(userId) ?? [], await loadRoles(core))
}

/** Whether the viewer sees their own records without `permission`. Viewing as someone lends no such right. */
export function seesOwn(viewer: Viewer, permission: BuiltInPermission): boolean {
  const { id, viewedBy } = viewer
  return viewedBy === null || viewedBy.id === id || viewedBy.holdings.has(permission)
}
