import { ApolloProvider } from '@apollo/client/react'
import { type ReactNode, useCallback, useEffect, useMemo, useRef, useState } from 'react'
import { Route, Routes, useNavigate } from 'react-router'
import { useViewerQuery } from '../generated.ts'
import { forgetAddresses } from '../ui/last-address.ts'
import { Failed } from '../ui/states.tsx'
import { ToastProvider } from '../ui/toast.tsx'
import { SessionContext } from '../ui/viewer.ts'
import { createClient } from './client.ts'
import { useLiveAccess } from './live-access.ts'
import { Home, NotFound, PageView } from './page-view.tsx'
import { usePrefetchOnIntent } from './prefetch.ts'
import { pages } from './routes.ts'
import { Shell } from './shell.tsx'

function Session({ apiUrl, restart }: { apiUrl: string; restart: (path?: string) => void }): ReactNode {
  const query = useViewerQuery()
  // Once known, the viewer outlasts an unreachable server, and so does whatever they were typing.
  const known = query.data ?? query.previousData
  const session = useMemo(() => ({ viewer: known?.me, company: known?.company, restart }), [known, restart])

  const viewerId = known?.me?.id
  const firstViewerId = useRef(viewerId)
  useEffect(() => {
    firstViewerId.current ??= viewerId
    if (firstViewerId.current !== viewerId) restart()
  }, [viewerId, restart])

  useLiveAccess(apiUrl, restart)
  usePrefetchOnIntent()

  if (!known && query.error) {
    return (
      <main>
        <Failed error={query.error} retry={() => restart()} />
      </main>
    )
  }
  const routes = pages.map((page) => ({
    page,
    route: <Route key={page.path} path={page.path} element={<PageView key={page.path} page={page} />} />,
  }))
  return (
    <SessionContext value={session}>
      <Routes>
        {routes.filter(({ page }) => page.public).map(({ route }) => route)}
        <Route element={<Shell />}>
          <Route index element={<Home />} />
          {routes.filter(({ page }) => !page.public).map(({ route }) => route)}
          <Route path="*" element={<NotFound />} />
        </Route>
      </Routes>
    </SessionContext>
  )
}

/**
 * The whole console, to be rendered in any router with `useTransitions={false}`. Each sign-in has an Apollo
 * client of its own, so that nothing fetched for one person can reach the next.
 */
export function Console({ apiUrl }: { apiUrl: string }): ReactNode {
  const [{ client, key }, setSignIn] = useState(() => ({ client: createClient(apiUrl), key: 0 }))
  const navigate = useRef<ReturnType<typeof useNavigate>>(null)
  navigate.current = useNavigate()

  const restart = useCallback(
    (path?: string) => {
      forgetAddresses()
      if (path) navigate.current?.(path, { replace: true })
      setSignIn(({ key }) => ({ client: createClient(apiUrl), key: key + 1 }))
    },
    [apiUrl],
  )

  return (
    <ApolloProvider key={key} client={client}>
      <ToastProvider>
        <Session apiUrl={apiUrl} restart={restart} />
      </ToastProvider>
    </ApolloProvider>
  )
}
