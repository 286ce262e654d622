import { useApolloClient, useReactiveVar } from '@apollo/client/react'
import { type ReactNode, useEffect } from 'react'
import { ViewerDocument } from '../generated.ts'
import { Button } from '../ui/button.tsx'
import { Notice } from '../ui/notice.tsx'
import type { Connection } from './connection.ts'
import { usePageVerdicts } from './open-pages.ts'
import styles from './shell.module.css'

/** Says when the server is away, and asks again for whatever failed once it is back. */
export function ConnectionNotice({ connection }: { connection: Connection }): ReactNode {
  const client = useApolloClient()
  const reachable = useReactiveVar(connection.reachable)
  const verdicts = usePageVerdicts()

  useEffect(() => {
    if (reachable) return
    return connection.reachable.onNextChange(() => {
      client
        .refetchQueries({
          include: 'active',
          onQueryUpdated: (query) => Boolean(query.getCurrentResult().error),
        })
        .catch(() => {})
    })
  }, [reachable, connection, client])

  function retry(): void {
    verdicts.retry()
    client.refetchQueries({ include: [ViewerDocument] }).catch(() => {})
  }

  return (
    <div aria-live="polite" className={styles.notice}>
      {(!reachable || verdicts.error) && (
        <Notice
          tone="warning"
          action={
            <Button size="small" onClick={retry}>
              Try again
            </Button>
          }
        >
          {reachable
            ? "Your permissions couldn't be checked, so some pages and buttons are missing."
            : "The server isn't answering. What you have typed is kept, and can be saved once it is back."}
        </Notice>
      )}
    </div>
  )
}
