import type { GraphQLResolveInfo } from 'graphql'
import type { Needs, UserReference } from '../client/index.ts'
import {
  checkedUser,
  decide,
  permissionsIn,
  report,
  type SoftReleaseOptions,
  standingOf,
  type UserSource,
  type ViewerPermissions,
} from '../client/internal.ts'
import type { PermissionName, Policy } from '../policy/index.ts'
import { forbidden, unauthenticated } from './errors.ts'
import { after, guardOf } from './guard.ts'
import { askOncePerRequest } from './per-request.ts'
import type { Guard, MaybePromise } from './resolver.ts'

/** A request that was let through only because its permission is in soft release. */
export interface Denial<Context, Name extends string = string> {
  readonly permission: Name
  readonly context: Context
  readonly info: GraphQLResolveInfo
}

/** What `createPermissionGuard` takes when you find the permissions yourself. */
export interface PermissionGuardOptions<Context, Name extends string = string> extends SoftReleaseOptions {
  /** The guard is synchronous when this is. A throw or a rejection denies. */
  permissionsOf: (context: Context) => MaybePromise<ViewerPermissions<Name>>
  /** Hears of each request that soft release lets through. Not waited for; its failure is logged. */
  onDenied?: (denial: Denial<Context, Name>) => unknown
}

/** What `createPermissionGuard` takes when it asks Roledesk. It admits active users only. */
export interface ClientGuardOptions<Context, Name extends string = string> extends SoftReleaseOptions {
  client: Pick<UserSource<Name>, 'user' | 'reportDenial'>
  /** Who is signed in to your application, or null or undefined for nobody. */
  userOf: (context: Context) => MaybePromise<UserReference | null | undefined>
  /** Hears of each request that soft release lets through, in place of `client.reportDenial`. */
  onDenied?: (denial: Denial<Context, Name>) => unknown
}

type WithPolicy<Options, P> = Omit<Options, 'policy'> & { policy: P }

function askingRoledesk<Context>(options: ClientGuardOptions<Context>): PermissionGuardOptions<Context> {
  const { client, userOf } = options
  if (typeof client?.user !== 'function' || typeof userOf !== 'function') {
    throw new TypeError('A permission guard needs either permissionsOf, or both client and userOf.')
  }
  const reportToRoledesk = ({ context, permission }: Denial<Context>): unknown =>
    after(userOf(context), (user) => (user ? client.reportDenial(user, permission) : undefined))
  return {
    onDenied: options.onDenied ?? reportToRoledesk,
    async permissionsOf(context): Promise<ViewerPermissions> {
      const user = await userOf(context)
      return user ? standingOf(await checkedUser(client, user)) : null
    },
  }
}

/**
 * Gives `requirePermission(...names)`, whose guards throw UNAUTHENTICATED or FORBIDDEN. In production, an active
 * user who lacks a permission in soft release is reported and let through, until its date.
 */
export function createPermissionGuard<Context, P extends Policy>(
  options: WithPolicy<ClientGuardOptions<Context, PermissionName<P>>, P>,
): Needs<PermissionName<P>, Guard<Context>>
export function createPermissionGuard<Context, Name extends string = string>(
  options: ClientGuardOptions<Context, Name>,
): Needs<Name, Guard<Context>>
export function createPermissionGuard<Context, P extends Policy>(
  options: WithPolicy<PermissionGuardOptions<Context>, P>,
): Needs<PermissionName<P>, Guard<Context>>
export function createPermissionGuard<Context, Name extends string = string>(
  options: PermissionGuardOptions<Context, Name>,
): Needs<Name, Guard<Context>>
export function createPermissionGuard(
  options: PermissionGuardOptions<unknown> | ClientGuardOptions<unknown>,
): unknown {
  const { permissionsOf, onDenied } = 'permissionsOf' in options ? options : askingRoledesk(options)
  const ask = askOncePerRequest(permissionsOf)

  return (...given: unknown[]) => {
    const needed = permissionsIn(given)
    return guardOf((_parent, _args, context, info) =>
      after(ask(context, info), (viewer) => {
        const decision = decide(viewer, needed, options)
        if (decision.outcome === 'unauthenticated') throw unauthenticated()
        if (decision.outcome === 'forbidden') throw forbidden(decision.permission)
        return decision.toReport.map(
          (permission) => () => report(permission, () => onDenied?.({ permission, context, info })),
        )
      }),
    )
  }
}
