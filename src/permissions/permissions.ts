'use client'

import { getApolloContext } from '@apollo/client/react'
import { useContext } from 'react'
import type { PermissionName, Policy } from '../policy/index.ts'
import { componentsOver, type DefaultComponents, type PermissionComponents } from '../react/components.ts'
import { useProvidedSource } from '../react/provider.ts'
import type { VerdictSource } from '../react/verdicts.ts'
import { verdictsOf } from './verdicts.ts'

/** A PermissionsProvider comes first, so that a test or a story needs no Apollo client. */
function useSource(): VerdictSource {
  const { client } = useContext(getApolloContext())
  const source = useProvidedSource() ?? (client && verdictsOf(client))
  if (!source)
    throw new Error('A permission check must be inside an ApolloProvider or a PermissionsProvider.')
  return source
}

const components = componentsOver(useSource)

/** Gives the components for a company's policy: `createPermissions<typeof policy>()`. */
export function createPermissions<P extends Policy>(): PermissionComponents<PermissionName<P>, P>
/** The same for its permission names alone, which lets `on` be any resource. */
export function createPermissions<Name extends string>(): PermissionComponents<Name>
export function createPermissions(): unknown {
  return { ...components }
}

/** Hands its child the signed-in user's verdicts, and renders nothing of its own. */
export const PermissionsQuery: DefaultComponents['PermissionsQuery'] = components.PermissionsQuery

/** The signed-in user's verdicts. Everything that mounts together shares one request. */
export const usePermissions: DefaultComponents['usePermissions'] = components.usePermissions

/** Shows its children only to a user who has all that it needs. */
export const Can: DefaultComponents['Can'] = components.Can
