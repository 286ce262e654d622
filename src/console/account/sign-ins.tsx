import type { ReactNode } from 'react'
import {
  type ListedSignInFragment,
  type SignInMethod,
  useEndOtherSignInsMutation,
  useEndSignInMutation,
  useSignInsQuery,
} from '../generated.ts'
import { Button } from '../ui/button.tsx'
import { Chip } from '../ui/chip.tsx'
import { Card, Section } from '../ui/layout.tsx'
import { Loaded } from '../ui/loaded.tsx'
import { SkeletonRows } from '../ui/skeleton.tsx'
import { Time } from '../ui/time.tsx'
import { useToast } from '../ui/toast.tsx'
import styles from './account.module.css'

const METHODS: Record<SignInMethod, string> = {
  PASSWORD: 'a password',
  LINK: 'a link',
  MAIL: 'a mailed link',
  SINGLE_SIGN_ON: 'single sign-on',
  COMMAND_LINE: 'a link from the server',
}

function SignInLine({ signIn, onEnd }: { signIn: ListedSignInFragment; onEnd: () => void }): ReactNode {
  const device = signIn.device ?? 'Unknown browser'
  return (
    <li className={styles.line}>
      <div className={styles.signIn}>
        <strong>{device}</strong>
        <p className="muted">
          Signed in <Time value={signIn.startedAt} /> with {METHODS[signIn.method]}
          {signIn.address && ` from ${signIn.address}`}
          {!signIn.current && (
            <>
              . Last used: <Time value={signIn.lastUsedAt} as="relative" />
            </>
          )}
        </p>
      </div>
      {signIn.current ? (
        <Chip tone="accent">This browser</Chip>
      ) : (
        <Button size="small" aria-label={`Sign out ${device}`} onClick={onEnd}>
          Sign out
        </Button>
      )}
    </li>
  )
}

/** Where a user is signed in, with buttons that sign them out. The viewer's own, without `userId`. */
export function SignIns({ userId }: { userId?: string }): ReactNode {
  const query = useSignInsQuery({ variables: { userId } })
  const [endOne] = useEndSignInMutation()
  const [endOthers] = useEndOtherSignInsMutation()
  const toast = useToast()
  const signIns = query.data?.signIns
  const own = signIns?.some(({ current }) => current)

  // After a failure too, since the usual one is that the list is out of date.
  function report(ending: Promise<unknown>): void {
    ending
      .then(() => toast.show('Signed out.'), toast.fail)
      .then(() => query.refetch())
      .catch(() => {})
  }

  return (
    <Section
      title="Signed-in devices"
      description="A sign-in ends by itself after 14 days."
      actions={
        signIns &&
        signIns.length > 1 && (
          <Button onClick={() => report(endOthers({ variables: { userId } }))}>
            {own ? 'Sign out everywhere else' : 'Sign out everywhere'}
          </Button>
        )
      }
    >
      <Card flush>
        <Loaded query={query} value={signIns} skeleton={<SkeletonRows rows={1} />}>
          {(list) => (
            <ul className={styles.signIns}>
              {list.map((signIn) => (
                <SignInLine
                  key={signIn.id}
                  signIn={signIn}
                  onEnd={() => report(endOne({ variables: { id: signIn.id, userId } }))}
                />
              ))}
              {list.length === 0 && <li className="muted">Not signed in anywhere.</li>}
            </ul>
          )}
        </Loaded>
      </Card>
    </Section>
  )
}
