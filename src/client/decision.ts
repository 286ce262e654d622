import { isInSoftRelease, type Policy } from '../policy/index.ts'
import type { UserPermissions } from './users.ts'

type Held<Name> = readonly Name[] | ReadonlySet<Name>

/**
 * What the viewer holds: permissions, a user with their status, or null when nobody is signed in.
 * Every active user has some permission, so a viewer with none counts as deactivated.
 */
export type ViewerPermissions<Name extends string = string> =
  Held<Name> | { readonly status: string; readonly permissions: Held<Name> } | null | undefined

/** When a missing permission is reported instead of enforced. */
export interface SoftReleaseOptions {
  /** Says which permissions are in soft release, and types their names. */
  policy?: Policy
  /** Soft release applies in production only. By default, whether NODE_ENV is `production`. */
  production?: boolean
  /** The time in milliseconds; `Date.now` by default. */
  now?: () => number
}

export type Decision =
  | { readonly outcome: 'unauthenticated' }
  | { readonly outcome: 'forbidden'; readonly permission: string }
  /** `toReport` is what the viewer lacks, and soft release excused. */
  | { readonly outcome: 'allowed'; readonly toReport: readonly string[] }

function holds(held: unknown, permission: string): boolean {
  return Array.isArray(held) ? held.includes(permission) : held instanceof Set && held.has(permission)
}

function holdsAny(held: unknown): boolean {
  return Array.isArray(held) ? held.length > 0 : held instanceof Set && held.size > 0
}

function isProduction(): boolean {
  return Reflect.get(globalThis, 'process')?.env?.NODE_ENV === 'production'
}

/** What counts of Roledesk's answer about someone who is signed in: nothing, unless they are active. */
export function standingOf(user: UserPermissions | null): { status: string; permissions: readonly string[] } {
  return user?.status === 'ACTIVE' ? user : { status: user?.status ?? 'UNKNOWN', permissions: [] }
}

/** Whether a viewer gets in where all of these permissions are needed. Every guard and middleware asks here. */
export function decide(
  viewer: ViewerPermissions,
  needed: readonly string[],
  { policy, production, now = Date.now }: SoftReleaseOptions,
): Decision {
  if (!viewer) return { outcome: 'unauthenticated' }
  const user = typeof viewer === 'object' && 'permissions' in viewer ? viewer : undefined
  const held = user?.status === 'DEACTIVATED' ? [] : (user?.permissions ?? viewer)
  const lacking = needed.filter((permission) => !holds(held, permission))
  for (const permission of lacking) {
    const isActive = user ? user.status === 'ACTIVE' : holdsAny(viewer)
    const isSoft = policy && isInSoftRelease(policy, permission, now())
    if (!(isActive && isSoft && (production ?? isProduction()))) return { outcome: 'forbidden', permission }
  }
  return { outcome: 'allowed', toReport: lacking }
}

/** Sends a soft-release report, which nobody waits for and whose failure is only logged. */
export async function report(permission: string, send: () => unknown): Promise<void> {
  try {
    await send()
  } catch (error) {
    console.error(`Could not report a soft-release denial of ${permission}.`, error)
  }
}
