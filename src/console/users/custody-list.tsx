import { type ReactNode, useState } from 'react'
import { useAccountsInCustodyQuery } from '../generated.ts'
import { ResetSignInDialog } from '../invitations/index.ts'
import { Button } from '../ui/button.tsx'
import { useCan } from '../ui/can.tsx'
import { formatCount, formatNumber } from '../ui/format.ts'
import { Notice } from '../ui/notice.tsx'
import { useViewer } from '../ui/viewer.ts'
import styles from './custody-list.module.css'

interface Named {
  id: string
  name: string
}

interface AccountsProps {
  custodians: readonly Named[]
  onReset: (user: Named) => void
}

function Accounts({ custodians, onReset }: AccountsProps): ReactNode {
  const custodianIn = custodians.map(({ id }) => id)
  const query = useAccountsInCustodyQuery({
    variables: { custodianIn },
    skip: !useCan('view_users', 'update_records') || custodians.length === 0,
  })
  const viewerId = useViewer()?.id
  if (query.error) {
    const retry = (
      <Button size="small" onClick={() => query.refetch().catch(() => {})}>
        Retry
      </Button>
    )
    return (
      <Notice tone="warning" action={retry}>
        Couldn't load the other accounts that they could be signed in to.
      </Notice>
    )
  }
  const { edges = [], totalCount = 0 } = query.data?.users ?? {}
  const accounts = edges.map(({ node }) => node).filter(({ id }) => !custodianIn.includes(id))
  const unlisted = totalCount - edges.length
  if (accounts.length === 0) return null
  return (
    <section aria-label="Accounts that they could be signed in to" className={styles.custody}>
      <Notice tone="warning">
        <bdi>{custodians.length === 1 ? custodians[0]?.name : 'Some of them'}</bdi> made the sign-in link or
        set the e-mail of {formatCount(accounts.length + unlisted, 'other account')}, and could still get in
        that way once their own is closed. A reset shuts them out, and gives you a new link for the owner.
      </Notice>
      <ul>
        {accounts.map((account) => (
          <li key={account.id}>
            <span>
              <bdi>{account.name}</bdi> <small>{account.email}</small>
            </span>
            {account.id !== viewerId && account.withinViewersReach ? (
              <Button
                size="small"
                aria-label={`Reset sign-in of ${account.name}`}
                onClick={() => onReset(account)}
              >
                Reset sign-in
              </Button>
            ) : (
              <small>{account.id === viewerId ? 'Your own account' : 'They have access that you lack'}</small>
            )}
          </li>
        ))}
      </ul>
      {unlisted > 0 && <p className="muted">{formatNumber(unlisted)} more will show as these are reset.</p>}
    </section>
  )
}

interface CustodyListProps {
  custodians: readonly Named[]
  /** Places the list. It may go in a form, which the dialog of a reset must stay out of. */
  children?: (list: ReactNode) => ReactNode
}

/** The accounts that these people could be signed in to besides their own, each with its reset. */
export function CustodyList({ custodians, children = (list) => list }: CustodyListProps): ReactNode {
  const [resetting, setResetting] = useState<Named>()
  return (
    <>
      {children(<Accounts custodians={custodians} onReset={setResetting} />)}
      {resetting && <ResetSignInDialog user={resetting} onClose={() => setResetting(undefined)} />}
    </>
  )
}
