import { createContext, use } from 'react'
import type { ViewerQuery } from '../generated.ts'

interface Session {
  viewer: ViewerQuery['me'] | undefined
  company: ViewerQuery['company'] | undefined
  signIn?: ViewerQuery['session'] | undefined
  viewingAs?: ViewerQuery['viewingAs'] | undefined
  signInOptions?: ViewerQuery['signInOptions'] | undefined
  restart: (path?: string) => void
}

/** Provided by app/. */
export const SessionContext = createContext<Session>({ viewer: undefined, company: undefined, restart() {} })

/** Who is signed in: null for nobody, undefined until known, since pages start loading before it is. */
export function useViewer(): Session['viewer'] {
  return use(SessionContext).viewer
}

/** The viewer's company, once known. */
export function useCompany(): Session['company'] {
  return use(SessionContext).company
}

/** The ways in that this server offers, once known. */
export function useSignInOptions(): Session['signInOptions'] {
  return use(SessionContext).signInOptions
}

/** Whether the viewer may take the gravest steps, such as erasing someone. Undefined until known. */
export function useMayAdminister(): boolean | undefined {
  return use(SessionContext).signIn?.mayAdminister
}

/** Whether the viewer's roles give them nothing until they have set up two-step sign-in. */
export function useNeedsTwoStep(): boolean | undefined {
  return use(SessionContext).signIn?.needsTwoStep
}

/** Whether the server has neither mail nor single sign-on, so that people need a password to get back in. */
export function useNeedsPasswords(): boolean {
  const options = useSignInOptions()
  return options?.mail === false && !options.singleSignOn
}

/** Whether the viewer could not sign in again by themselves. */
export function useHasNoWayBack(): boolean {
  const { signIn } = use(SessionContext)
  return useNeedsPasswords() && signIn?.hasPassword === false
}

/** Set while this sign-in views the console as someone else. */
export function useViewingAs(): Session['viewingAs'] {
  return use(SessionContext).viewingAs
}

/** Whether nothing can be changed, because this sign-in views the console as someone else. */
export function useReadOnly(): boolean {
  return Boolean(useViewingAs())
}

/**
 * Gives the function to call when the person at the screen has changed. It drops the cache and every answer
 * still on its way, and starts the console afresh, at `path` if one is given.
 */
export function useRestart(): Session['restart'] {
  return use(SessionContext).restart
}
