import { useApolloClient } from '@apollo/client/react'
import { useEffect } from 'react'
import { followAccess, preloadPermissions } from '../../permissions/index.ts'
import { useToast } from '../ui/toast.tsx'
import { forgetAnswers } from './client.ts'
import type { Connection } from './connection.ts'

/** Loads the viewer's permissions and follows them. When they change, nothing fetched under the old ones stays. */
export function useLiveAccess({ url, fetch }: Connection, restart: () => void): void {
  const client = useApolloClient()
  const toast = useToast()
  useEffect(() => {
    void preloadPermissions(client)
    return followAccess(client, {
      url,
      fetch,
      onChange: ({ userChanged }) => {
        if (userChanged) return restart()
        // Unlike a restart, this keeps what is being typed. Each query reports its own failure.
        forgetAnswers(client).catch(() => {})
        toast.show('Your access has changed.')
      },
    })
  }, [client, url, fetch, restart, toast])
}
