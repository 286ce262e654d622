'use client'

import {
  createContext,
  createElement,
  type ReactNode,
  useContext,
  useEffect,
  useMemo,
  useRef,
  useState,
} from 'react'
import type { PermissionType } from '../policy/index.ts'
import type { PermissionOn } from './question.ts'
import { partsOf, questionOf } from './question.ts'
import { type Check, createVerdicts, type VerdictSource } from './verdicts.ts'

type Held<Name extends string> =
  readonly (Name | PermissionOn<Name>)[] | ReadonlySet<Name | PermissionOn<Name>>

/**
 * Gives the permissions that the user holds: those among `names`, or all of them. A bare name holds on every resource.
 * Where resources are asked about, those checks come too, and it gives the ones that pass. A throw or a rejection denies.
 */
export type Ask<Name extends string = PermissionType> = (
  names: Name[],
  checks?: PermissionOn<Name>[],
) => Held<string> | Promise<Held<string>>

/** The props of `PermissionsProvider`, which takes either a list or a function. */
export type PermissionsProviderProps<Name extends string = PermissionType> = { children?: ReactNode } & (
  | { /** All that the user holds. */ permissions: Held<Name>; ask?: never }
  | {
      /** Called once for the checks that mount together, and again whenever it is another function. */ ask: Ask<Name>
      permissions?: never
    }
)

const SourceContext = createContext<VerdictSource | undefined>(undefined)

/** The source that the nearest provider gives, if there is one. */
export function useProvidedSource(): VerdictSource | undefined {
  return useContext(SourceContext)
}

function setOf(held: unknown, from: string): ReadonlySet<unknown> {
  if (Array.isArray(held) || held instanceof Set)
    return new Set([...held].map((one) => (one?.on ? questionOf(one.permission, one.on) : one)))
  throw new TypeError(`PermissionsProvider needs a list of permissions ${from}, not ${String(held)}.`)
}

function answers(held: ReadonlySet<unknown>, question: string): boolean {
  return held.has(question) || held.has(partsOf(question).permission)
}

function fixedSource(list: string): VerdictSource {
  const held = new Set(JSON.parse(list))
  return { fixed: true, get: (name) => answers(held, name), watch: () => () => {}, load: async () => {} }
}

function checkWith(ask: Ask<string>): Check {
  return async (names) => {
    try {
      const asked = names.map(partsOf)
      const permissions = [...new Set(asked.map(({ permission }) => permission))]
      const checks = asked.flatMap(({ permission, on }) => (on ? { permission, on } : []))
      const held = setOf(
        await (checks.length > 0 ? ask(permissions, checks) : ask(permissions)),
        'from `ask`',
      )
      return names.map((name) => [name, answers(held, name)])
    } catch (thrown) {
      const error = thrown instanceof Error ? thrown : new Error(String(thrown))
      return names.map((name) => [name, error])
    }
  }
}

/** Tells the components within it what the user may do. Give it the user's id as `key`, so that no verdict outlives them. */
export function PermissionsProvider<Name extends string = string>(
  props: PermissionsProviderProps<Name>,
): ReactNode
export function PermissionsProvider({
  permissions,
  ask,
  children,
}: PermissionsProviderProps<string>): ReactNode {
  const latest = useRef(ask)
  const [asking] = useState(() => createVerdicts(checkWith((...asked) => latest.current?.(...asked) ?? [])))
  useEffect(() => {
    if (latest.current === ask) return
    latest.current = ask
    asking.refresh()
  }, [ask, asking])

  // The list is usually written inline, so its content has to stand in for its identity.
  const list = ask
    ? undefined
    : JSON.stringify([...setOf(permissions, 'as `permissions`, or an `ask` function')])
  const value = useMemo(() => (list ? fixedSource(list) : asking), [list, asking])
  return createElement(SourceContext.Provider, { value }, children)
}
