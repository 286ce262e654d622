import type { ReactNode } from 'react'
import { ButtonLink } from '../ui/button.tsx'
import { Notice } from '../ui/notice.tsx'
import { useHasNoWayBack, useMayAdminister } from '../ui/viewer.ts'

/** For an administrator, who may have nobody to ask for a link once this sign-in ends. */
export function NoPassword(): ReactNode {
  const [mayAdminister, hasNoWayBack] = [useMayAdminister(), useHasNoWayBack()]
  if (!mayAdminister || !hasNoWayBack) return null
  const action = (
    <ButtonLink size="small" to="/account">
      Set a password
    </ButtonLink>
  )
  return (
    <Notice tone="warning" action={action}>
      You have no password, so you can't get back in by yourself when this sign-in ends.
    </Notice>
  )
}
