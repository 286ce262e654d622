'use client'

import type { ReactNode } from 'react'
import type { PermissionName, Policy } from '../policy/index.ts'
import { componentsOver, type DefaultComponents, type PermissionComponents } from './components.ts'
import { PermissionsProvider, type PermissionsProviderProps, useProvidedSource } from './provider.ts'
import type { VerdictSource } from './verdicts.ts'

/** The components and their provider, for one set of permission names. */
export interface ProvidedPermissions<Name extends string, P extends Policy = Policy>
  extends PermissionComponents<Name, P> {
  PermissionsProvider: (props: PermissionsProviderProps<Name>) => ReactNode
}

function useSource(): VerdictSource {
  const source = useProvidedSource()
  if (!source) throw new Error('A permission check must be inside a PermissionsProvider.')
  return source
}

const components = componentsOver(useSource)

/** Gives the components and their provider for a company's policy: `createPermissions<typeof policy>()`. */
export function createPermissions<P extends Policy>(): ProvidedPermissions<PermissionName<P>, P>
/** The same for its permission names alone, which lets `on` be any resource. */
export function createPermissions<Name extends string>(): ProvidedPermissions<Name>
export function createPermissions(): unknown {
  return { ...components, PermissionsProvider }
}

/** Hands its child the signed-in user's verdicts, and renders nothing of its own. */
export const PermissionsQuery: DefaultComponents['PermissionsQuery'] = components.PermissionsQuery

/** The signed-in user's verdicts. Everything that mounts together shares one request. */
export const usePermissions: DefaultComponents['usePermissions'] = components.usePermissions

/** Shows its children only to a user who has all that it needs. */
export const Can: DefaultComponents['Can'] = components.Can
