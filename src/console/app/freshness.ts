import { useApolloClient } from '@apollo/client/react'
import { useEffect } from 'react'

/** Coming back to a tab fires both events. */
const SAME_RETURN = 200

/** Asks again for what is on screen when the viewer comes back from another tab or window. */
export function useRefetchOnReturn(): void {
  const client = useApolloClient()
  useEffect(() => {
    let last = 0
    function refetch(): void {
      if (document.hidden || Date.now() - last < SAME_RETURN) return
      last = Date.now()
      // Each query reports its own failure.
      client.refetchQueries({ include: 'active' }).catch(() => {})
    }
    const listening = new AbortController()
    window.addEventListener('focus', refetch, listening)
    document.addEventListener('visibilitychange', refetch, listening)
    return () => listening.abort()
  }, [client])
}
