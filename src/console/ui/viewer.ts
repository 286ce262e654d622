import { createContext, use } from 'react'
import type { ViewerQuery } from '../generated.ts'

interface Session {
  viewer: ViewerQuery['me'] | undefined
  company: ViewerQuery['company'] | undefined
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

/**
 * Gives the function to call when the person at the screen has changed. It drops the cache and every answer
 * still on its way, and starts the console afresh, at `path` if one is given.
 */
export function useRestart(): Session['restart'] {
  return use(SessionContext).restart
}
