import { ApolloProvider } from '@apollo/client/react'
import { type ReactNode, useCallback, useRef, useState } from 'react'
import { useNavigate } from 'react-router'
import { useKeptFocus } from '../ui/focus.ts'
import { forgetAddresses } from '../ui/last-address.ts'
import { ToastProvider } from '../ui/toast.tsx'
import { createClient } from './client.ts'
import { createConnection } from './connection.ts'
import { Session } from './session.tsx'

/**
 * The whole console, to be rendered in any router with `useTransitions={false}`. Each sign-in has an Apollo
 * client of its own, so that nothing fetched for one person can reach the next.
 */
export function Console({ apiUrl }: { apiUrl: string }): ReactNode {
  const [connection] = useState(() => createConnection(apiUrl))
  const [{ client, key }, setSignIn] = useState(() => ({ client: createClient(connection), key: 0 }))
  useKeptFocus()
  // `navigate` changes with the location, and `restart` must not.
  const navigate = useRef<ReturnType<typeof useNavigate>>(null)
  navigate.current = useNavigate()

  const restart = useCallback(
    (path?: string) => {
      forgetAddresses()
      if (path) navigate.current?.(path, { replace: true })
      setSignIn(({ key }) => ({ client: createClient(connection), key: key + 1 }))
    },
    [connection],
  )

  return (
    <ApolloProvider key={key} client={client}>
      <ToastProvider>
        <Session connection={connection} restart={restart} />
      </ToastProvider>
    </ApolloProvider>
  )
}
