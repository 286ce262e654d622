import 'graphiql/style.css'
import { GraphiQL } from 'graphiql'
import { type ReactNode, useMemo } from 'react'
import styles from './explorer.module.css'
import { fetcher } from './fetcher.ts'
import { mendMarkup } from './mend-markup.ts'
import { storageOf } from './storage.ts'

const FIRST_QUERY = `# Ctrl+Space suggests fields.
# Ctrl+Enter runs the query.
{
  me {
    name
    permissions
  }
}
`

export function Explorer({ viewerId }: { viewerId: string }): ReactNode {
  const storage = useMemo(() => storageOf(viewerId), [viewerId])
  const { theme } = document.documentElement.dataset
  return (
    <div className={styles.explorer} ref={mendMarkup}>
      <GraphiQL
        fetcher={fetcher}
        storage={storage}
        defaultQuery={FIRST_QUERY}
        forcedTheme={theme === 'light' || theme === 'dark' ? theme : 'system'}
        showPersistHeadersSettings={false}
      />
    </div>
  )
}
