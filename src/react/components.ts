import { type ReactNode, useCallback, useMemo, useSyncExternalStore } from 'react'
import type { defaultPolicy, PermissionType, Policy, Resource, ResourceFor } from '../policy/index.ts'
import { partsOf, questionOf } from './question.ts'
import type { VerdictSource } from './verdicts.ts'

/** The outcome of a permission check: pending, failed, or a verdict on each permission. */
export interface PermissionsQueryOutputType<Asked extends string = PermissionType> {
  /** Exactly the permissions asked for. All are false while loading and after an error. */
  readonly results: { readonly [Name in Asked]: boolean }
  readonly permissionCheckLoading: boolean
  readonly error: Error | undefined
  /** Asks again after an error. */
  readonly retry: () => void
}

/** The props of `PermissionsQuery`. */
export interface PermissionsQueryProps<Asked extends string = PermissionType, P extends Policy = Policy> {
  permissionsToCheck: readonly Asked[]
  /** The resource to check them on. Without it, they are checked for the whole company. */
  on?: NoInfer<ResourceFor<P, Asked>> | undefined
  children: (output: PermissionsQueryOutputType<Asked>) => ReactNode
}

/** The props of `Can`. */
export interface CanProps<Name extends string = PermissionType, P extends Policy = Policy> {
  /** A permission, or several that are all needed. An empty list admits nobody. */
  needs: Name | readonly Name[]
  /** The resource to check them on. Without it, they are checked for the whole company. */
  on?: NoInfer<ResourceFor<P, Name>> | undefined
  /** Shown to someone who lacks one of them, and when the check has failed. */
  fallback?: ReactNode
  /** Shown until the verdict comes. */
  loading?: ReactNode
  children?: ReactNode
}

/** The component and the hook, for one set of permission names. */
export interface Permissions<Name extends string, P extends Policy = Policy> {
  /** Hands its child the signed-in user's verdicts, and renders nothing of its own. */
  PermissionsQuery: <Asked extends Name>(props: PermissionsQueryProps<Asked, P>) => ReactNode
  /** The signed-in user's verdicts. Everything that mounts together shares one request. */
  usePermissions: <Asked extends Name>(
    permissions: readonly Asked[],
    on?: NoInfer<ResourceFor<P, Asked>>,
  ) => PermissionsQueryOutputType<Asked>
}

/** Those two, and `Can`. */
export interface PermissionComponents<Name extends string, P extends Policy = Policy>
  extends Permissions<Name, P> {
  /** Shows its children only to a user who has all that it needs. */
  Can: <Asked extends Name>(props: CanProps<Asked, P>) => ReactNode
}

/** The components for the default policy. */
export type DefaultComponents = PermissionComponents<PermissionType, typeof defaultPolicy>

/** The components, reading whichever source this hook gives. */
export function componentsOver(useSource: () => VerdictSource): DefaultComponents {
  function usePermissions<Asked extends string>(
    permissions: readonly Asked[],
    on?: Resource,
  ): PermissionsQueryOutputType<Asked> {
    return useVerdicts(
      useSource(),
      permissions.map((name) => questionOf(name, on)),
    )
  }

  function PermissionsQuery<Asked extends string>(props: PermissionsQueryProps<Asked>): ReactNode {
    return props.children(usePermissions(props.permissionsToCheck, props.on))
  }

  function Can<Asked extends string>({
    needs,
    on,
    fallback = null,
    loading = null,
    children = null,
  }: CanProps<Asked>): ReactNode {
    const names: readonly Asked[] = typeof needs === 'string' ? [needs] : (needs ?? [])
    const { results, permissionCheckLoading } = usePermissions(names, on)
    if (permissionCheckLoading) return loading
    return names.length > 0 && names.every((name) => results[name]) ? children : fallback
  }

  // They take any name and any resource. A policy's type only narrows what compiles.
  return {
    usePermissions,
    PermissionsQuery,
    Can,
  } satisfies PermissionComponents<string> as unknown as DefaultComponents
}

function useVerdicts<Asked extends string>(
  verdicts: VerdictSource,
  questions: readonly string[],
): PermissionsQueryOutputType<Asked> {
  // The list is usually written inline, so its content has to stand in for its identity.
  const list = JSON.stringify(questions)
  const names = useMemo((): string[] => JSON.parse(list), [list])
  const outcome = useSyncExternalStore(
    useCallback((onChange) => verdicts.watch(names, onChange), [verdicts, names]),
    () => outcomeOf(verdicts, names),
    // A server renders "loading", so its HTML holds nobody's verdicts and hydrates without a mismatch.
    () => (verdicts.fixed || names.length === 0 ? outcomeOf(verdicts, names) : undefined),
  )
  return useMemo(() => {
    const entries = names.map((name, index) => [
      partsOf(name).permission,
      typeof outcome === 'string' && outcome[index] === '1',
    ])
    return {
      results: Object.fromEntries(entries),
      permissionCheckLoading: outcome === undefined,
      error: outcome instanceof Error ? outcome : undefined,
      retry: () => void verdicts.load(names),
    }
  }, [verdicts, names, outcome])
}

/** An error, undefined while loading, or a digit per verdict: React compares snapshots by identity. */
function outcomeOf(verdicts: VerdictSource, names: readonly string[]): Error | string | undefined {
  const all = names.map(verdicts.get)
  const error = all.find((verdict) => verdict instanceof Error)
  return error ?? (all.includes(undefined) ? undefined : all.map(Number).join(''))
}
