import type { ReactNode } from 'react'
import { ADMIN } from '../../policy/index.ts'
import { type FullEffectFragment, useSuccessorsQuery } from '../generated.ts'
import { Notice } from '../ui/notice.tsx'
import { useNeedsPasswords } from '../ui/viewer.ts'

function stepsDown({ closedGrants, redatedGrants }: FullEffectFragment): boolean {
  const ending = [...closedGrants, ...redatedGrants.filter(({ expiresAt }) => expiresAt)]
  return ending.some(({ role }) => role.id === ADMIN)
}

/** The server lets an administrator hand over to one who is merely signed in, though that sign-in will end. */
export function SuccessorsWarning({ effects }: { effects: readonly FullEffectFragment[] }): ReactNode {
  const leaving = effects.filter(stepsDown).map(({ user }) => user.id)
  const skip = !useNeedsPasswords() || leaving.length === 0
  const { data } = useSuccessorsQuery({ skip, fetchPolicy: 'no-cache', nextFetchPolicy: 'no-cache' })
  const administrators = data?.administrators ?? []
  const remaining = administrators.filter(({ user }) => !leaving.includes(user.id))
  if (remaining.length === administrators.length || remaining.some(({ canGetBackIn }) => canGetBackIn))
    return null
  return (
    <Notice tone="danger">
      <strong>No remaining administrator has a password.</strong> Once their sign-ins end, only whoever runs
      the server can let one back in. Ask one of them to set a password first.
    </Notice>
  )
}
