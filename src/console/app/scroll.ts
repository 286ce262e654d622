import { type RefObject, useLayoutEffect, useRef } from 'react'
import { useLocation, useNavigationType } from 'react-router'
import { rememberAddress } from '../ui/last-address.ts'

/**
 * Does for the router what a browser does for documents: a new page starts at its top with the focus on it,
 * and a list that one returns to is where it was left.
 */
export function usePagePosition(main: RefObject<HTMLElement | null>): void {
  const { pathname, search, state } = useLocation()
  const returning = useNavigationType() === 'POP' || state?.returning === true
  const positions = useRef(new Map<string, number>())
  const lastPath = useRef(pathname)

  useLayoutEffect(() => {
    const address = pathname + search
    const moved = lastPath.current !== pathname
    lastPath.current = pathname
    rememberAddress(pathname, search)
    history.scrollRestoration = 'manual'
    if (moved) main.current?.focus({ preventScroll: true })
    if (returning || moved) scrollTo(0, (returning && positions.current.get(address)) || 0)

    const listening = new AbortController()
    addEventListener('scroll', () => positions.current.set(address, scrollY), { signal: listening.signal })
    return () => listening.abort()
  }, [pathname, search, returning, main])
}
