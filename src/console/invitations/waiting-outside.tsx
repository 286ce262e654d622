import type { ReactNode } from 'react'
import type { UserFilter } from '../generated.ts'
import { useUserCountQuery } from '../generated.ts'
import { formatCount } from '../ui/format.ts'
import { Notice } from '../ui/notice.tsx'
import { useSignInOptions } from '../ui/viewer.ts'
import { LetInButton } from './let-in-button.tsx'

/** Those who have never signed in, and have no link to do it with. */
export const WITH_NO_WAY_IN: UserFilter = { wayIn: 'NONE', statusIn: ['ACTIVE', 'INVITED'] }

/** Says how many people cannot sign in yet, and offers to invite them. Nothing if all can. */
export function WaitingOutside(): ReactNode {
  const singleSignOn = Boolean(useSignInOptions()?.singleSignOn)
  const count = useUserCountQuery({ variables: { filter: WITH_NO_WAY_IN }, skip: singleSignOn }).data?.users
    ?.totalCount
  if (!count) return null
  return (
    <Notice
      tone="warning"
      action={<LetInButton people={{ userIds: [], filter: WITH_NO_WAY_IN }}>Invite them</LetInButton>}
    >
      {formatCount(count, 'person', 'people')} in the company can't sign in until they are invited.
    </Notice>
  )
}
