'use client'

import { useApolloClient } from '@apollo/client/react'
import { type ReactNode, useCallback, useMemo, useSyncExternalStore } from 'react'
import type { PermissionType } from './generated.ts'
import { type Verdicts, verdictsOf } from './verdicts.ts'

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
export interface PermissionsQueryProps<Asked extends string = PermissionType> {
  permissionsToCheck: readonly Asked[]
  children: (output: PermissionsQueryOutputType<Asked>) => ReactNode
}

/** The component and the hook, for one set of permission names. */
export interface Permissions<Name extends string> {
  /** Hands its child the signed-in user's verdicts, and renders nothing of its own. */
  PermissionsQuery: <Asked extends Name>(props: PermissionsQueryProps<Asked>) => ReactNode
  /** The signed-in user's verdicts. Everything that mounts together shares one request. */
  usePermissions: <Asked extends Name>(permissions: readonly Asked[]) => PermissionsQueryOutputType<Asked>
}

/** Gives `PermissionsQuery` and `usePermissions` for a company's own permission names. */
export function createPermissions<Name extends string>(): Permissions<Name> {
  return { PermissionsQuery: AnyPermissionsQuery, usePermissions: useAnyPermissions }
}

/** Hands its child the signed-in user's verdicts, and renders nothing of its own. */
export const PermissionsQuery: Permissions<PermissionType>['PermissionsQuery'] = AnyPermissionsQuery

/** The signed-in user's verdicts. Everything that mounts together shares one request. */
export const usePermissions: Permissions<PermissionType>['usePermissions'] = useAnyPermissions

function AnyPermissionsQuery<Asked extends string>(props: PermissionsQueryProps<Asked>): ReactNode {
  return props.children(useAnyPermissions(props.permissionsToCheck))
}

function useAnyPermissions<Asked extends string>(
  permissions: readonly Asked[],
): PermissionsQueryOutputType<Asked> {
  const verdicts = verdictsOf(useApolloClient())
  // The list is usually written inline, so its content has to stand in for its identity.
  const list = JSON.stringify(permissions)
  const names = useMemo((): Asked[] => JSON.parse(list), [list])
  const outcome = useSyncExternalStore(
    useCallback((onChange) => verdicts.watch(names, onChange), [verdicts, names]),
    () => outcomeOf(verdicts, names),
    // A server renders "loading", so its HTML holds nobody's verdicts and hydrates without a mismatch.
    () => (names.length > 0 ? undefined : ''),
  )
  return useMemo(() => {
    const entries = names.map((name, index) => [name, typeof outcome === 'string' && outcome[index] === '1'])
    return {
      results: Object.fromEntries(entries),
      permissionCheckLoading: outcome === undefined,
      error: outcome instanceof Error ? outcome : undefined,
      retry: () => void verdicts.load(names),
    }
  }, [verdicts, names, outcome])
}

/** An error, undefined while loading, or a digit per verdict: React compares snapshots by identity. */
function outcomeOf(verdicts: Verdicts, names: readonly string[]): Error | string | undefined {
  const all = names.map(verdicts.get)
  const error = all.find((verdict) => verdict instanceof Error)
  return error ?? (all.includes(undefined) ? undefined : all.map(Number).join(''))
}
