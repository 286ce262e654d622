import type { GraphQLResolveInfo } from 'graphql'
import { isInSoftRelease, type PermissionName, type Policy } from '../policy/index.ts'
import { forbidden, unauthenticated } from './errors.ts'
import { type Guard, isObject, isThenable, type MaybePromise } from './resolver.ts'
import { refuseInsideCache } from './steps.ts'

type Held<Name> = readonly Name[] | ReadonlySet<Name>

/**
 * What the viewer holds: permissions, a user with their status, or null when nobody is signed in.
 * Every active user has some permission, so a viewer with none counts as deactivated.
 */
export type ViewerPermissions<Name extends string = string> =
  Held<Name> | { readonly status: string; readonly permissions: Held<Name> } | null | undefined

/** A request that was let through only because its permission is in soft release. */
export interface Denial<Context, Name extends string = string> {
  readonly permission: Name
  readonly context: Context
  readonly info: GraphQLResolveInfo
}

/** What `createPermissionGuard` takes. */
export interface PermissionGuardOptions<Context, Name extends string = string> {
  /** The guard is synchronous when this is. A throw or a rejection denies. */
  permissionsOf: (context: Context) => MaybePromise<ViewerPermissions<Name>>
  /** Says which permissions are in soft release, and types their names. */
  policy?: Policy
  /** Hears of each request that soft release lets through. Not waited for; its failure is logged. */
  onDenied?: (denial: Denial<Context, Name>) => unknown
  /** Soft release applies in production only. By default, whether NODE_ENV is `production`. */
  production?: boolean
  /** The time in milliseconds; `Date.now` by default. */
  now?: () => number
}

function holds(held: unknown, permission: string): boolean {
  return Array.isArray(held) ? held.includes(permission) : held instanceof Set && held.has(permission)
}

function holdsAny(held: unknown): boolean {
  return Array.isArray(held) ? held.length > 0 : held instanceof Set && held.size > 0
}

function isProduction(): boolean {
  return Reflect.get(globalThis, 'process')?.env?.NODE_ENV === 'production'
}

/**
 * Gives `requirePermission(name)`, whose guards throw UNAUTHENTICATED or FORBIDDEN. In production, an active
 * user who lacks a permission in soft release is reported to `onDenied` and let through, until its date.
 */
export function createPermissionGuard<Context, P extends Policy>(
  options: Omit<PermissionGuardOptions<Context>, 'policy'> & { policy: P },
): (permission: PermissionName<P>) => Guard<Context>
export function createPermissionGuard<Context, Name extends string = string>(
  options: PermissionGuardOptions<Context, Name>,
): (permission: Name) => Guard<Context>
export function createPermissionGuard<Context>(
  options: PermissionGuardOptions<Context>,
): (permission: string) => Guard<Context> {
  const { permissionsOf, policy, onDenied, production, now } = options
  const asking = new WeakMap<object, Promise<ViewerPermissions>>()

  // Guards share a question in flight but never keep its answer: a subscription's context outlives a role.
  function ask(context: Context): MaybePromise<ViewerPermissions> {
    if (!isObject(context)) return permissionsOf(context)
    const answer = asking.get(context) ?? permissionsOf(context)
    if (!isThenable(answer) || asking.has(context)) return answer
    const shared = Promise.resolve(answer).finally(() => asking.delete(context))
    asking.set(context, shared)
    return shared
  }

  async function report(denial: Denial<Context>): Promise<void> {
    try {
      await onDenied?.(denial)
    } catch (error) {
      console.error(`Could not report a soft-release denial of ${denial.permission}.`, error)
    }
  }

  function decide(
    answer: ViewerPermissions,
    permission: string,
    context: Context,
    info: GraphQLResolveInfo,
  ): void {
    if (!answer) throw unauthenticated()
    const user = typeof answer === 'object' && 'permissions' in answer ? answer : undefined
    if (holds(user ? user.permissions : answer, permission)) return
    const isActive = user ? user.status === 'ACTIVE' : holdsAny(answer)
    const isSoft = policy && isInSoftRelease(policy, permission, (now ?? Date.now)())
    if (!(isActive && isSoft && (production ?? isProduction()))) throw forbidden(permission)
    void report({ permission, context, info })
  }

  return (permission) => (_parent, _args, context, info) => {
    refuseInsideCache(info)
    const answer = ask(context)
    return isThenable(answer)
      ? Promise.resolve(answer).then((settled) => decide(settled, permission, context, info))
      : decide(answer, permission, context, info)
  }
}
