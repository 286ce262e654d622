import type { GraphQLResolveInfo } from 'graphql'
import type { NeedsOn, UserReference } from '../client/index.ts'
import {
  checkedUserOn,
  decide,
  type GuardClient,
  needsFrom,
  report,
  type SoftReleaseOptions,
  standingOf,
  type ViewerPermissions,
} from '../client/internal.ts'
import type { PermissionName, Policy, Resource } from '../policy/index.ts'
import { forbidden, unauthenticated } from './errors.ts'
import { after, guardOf } from './guard.ts'
import { askOncePerRequest } from './per-request.ts'
import type { Guard, MaybePromise } from './resolver.ts'

/** A request that was let through only because its permission is in soft release. */
export interface Denial<Context, Name extends string = string> {
  readonly permission: Name
  /** The resource, if the guard is for one. */
  readonly on?: Resource
  readonly context: Context
  readonly info: GraphQLResolveInfo
}

/** What `createPermissionGuard` takes when you find the permissions yourself. */
export interface PermissionGuardOptions<Context, Name extends string = string> extends SoftReleaseOptions {
  /** The guard is synchronous when this is. A throw or a rejection denies. */
  permissionsOf: (context: Context) => MaybePromise<ViewerPermissions<Name>>
  /** The same on one resource, for guards made by `on`. */
  permissionsOn?: (context: Context, on: Resource) => MaybePromise<ViewerPermissions<Name>>
  /** Hears of each request that soft release lets through. Not waited for; its failure is logged. */
  onDenied?: (denial: Denial<Context, Name>) => unknown
}

/** What `createPermissionGuard` takes when it asks Roledesk. It admits active users only. */
export interface ClientGuardOptions<Context, Name extends string = string> extends SoftReleaseOptions {
  client: GuardClient<Name>
  /** Who is signed in to your application, or null or undefined for nobody. */
  userOf: (context: Context) => MaybePromise<UserReference | null | undefined>
  /** Hears of each request that soft release lets through, in place of `client.reportDenial`. */
  onDenied?: (denial: Denial<Context, Name>) => unknown
}

/** Makes guards. The function that `on` takes gets a resolver's arguments. */
type NeedsGuard<Name extends string, Context, P extends Policy = Policy> = NeedsOn<
  Name,
  Guard<Context>,
  [parent: unknown, args: unknown, context: Context, info: GraphQLResolveInfo],
  P
>

type WithPolicy<Options, P> = Omit<Options, 'policy'> & { policy: P }

function askingRoledesk<Context>(options: ClientGuardOptions<Context>): PermissionGuardOptions<Context> {
  const { client, userOf } = options
  if (typeof client?.user !== 'function' || typeof userOf !== 'function') {
    throw new TypeError('A permission guard needs either permissionsOf, or both client and userOf.')
  }
  const reportToRoledesk = ({ context, permission, on }: Denial<Context>): unknown =>
    after(userOf(context), (user) => (user ? client.reportDenial(user, permission, on) : undefined))
  async function lookUp(context: Context, on?: Resource): Promise<ViewerPermissions> {
    const user = await userOf(context)
    return user ? standingOf(await checkedUserOn(client, user, on)) : null
  }
  return { onDenied: options.onDenied ?? reportToRoledesk, permissionsOf: lookUp, permissionsOn: lookUp }
}

/**
 * Gives `requirePermission(...names)`, whose guards throw UNAUTHENTICATED or FORBIDDEN. In production, an active
 * user who lacks a permission in soft release is reported and let through, until its date.
 */
export function createPermissionGuard<Context, P extends Policy>(
  options: WithPolicy<ClientGuardOptions<Context, PermissionName<P>>, P>,
): NeedsGuard<PermissionName<P>, Context, P>
export function createPermissionGuard<Context, Name extends string = string>(
  options: ClientGuardOptions<Context, Name>,
): NeedsGuard<Name, Context>
export function createPermissionGuard<Context, P extends Policy>(
  options: WithPolicy<PermissionGuardOptions<Context>, P>,
): NeedsGuard<PermissionName<P>, Context, P>
export function createPermissionGuard<Context, Name extends string = string>(
  options: PermissionGuardOptions<Context, Name>,
): NeedsGuard<Name, Context>
export function createPermissionGuard(
  options: PermissionGuardOptions<unknown> | ClientGuardOptions<unknown>,
): unknown {
  const { permissionsOf, permissionsOn, onDenied } =
    'permissionsOf' in options ? options : askingRoledesk(options)
  const ask = askOncePerRequest(permissionsOf)

  return needsFrom((needed, findResource) => {
    if (findResource && !permissionsOn) {
      throw new TypeError(
        'A guard for a resource needs permissionsOn beside permissionsOf, or client and userOf.',
      )
    }
    return guardOf((parent, args, context, info) =>
      after(findResource?.(parent, args, context, info), (on) =>
        after(on ? permissionsOn?.(context, on) : ask(context, info), (viewer) => {
          const decision = decide(viewer, needed, options)
          if (decision.outcome === 'unauthenticated') throw unauthenticated()
          if (decision.outcome === 'forbidden') throw forbidden(decision.permission)
          return decision.toReport.map(
            (permission) => () =>
              report(permission, () => onDenied?.({ permission, context, info, ...(on && { on }) })),
          )
        }),
      ),
    )
  })
}
