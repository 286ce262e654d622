import type { ReactNode } from 'react'
import type { UserFilter } from '../generated.ts'
import { useUserCountQuery } from '../generated.ts'
import { ButtonLink } from '../ui/button.tsx'
import { formatCount } from '../ui/format.ts'
import { Notice } from '../ui/notice.tsx'

const IMPORTED_WITH_A_LINK: UserFilter = { wayIn: 'LINK', statusIn: ['ACTIVE'] }

/** Counts those who were let in after an import and have not come yet. They are no pending invitation. */
export function UnusedLinks(): ReactNode {
  const count = useUserCountQuery({ variables: { filter: IMPORTED_WITH_A_LINK } }).data?.users?.totalCount
  if (!count) return null
  const seeWho = (
    <ButtonLink size="small" to="/users?sign-in=LINK&status=ACTIVE">
      See who
    </ButtonLink>
  )
  return (
    <Notice action={seeWho}>
      {formatCount(count, 'imported person has', 'imported people have')} been invited, and not signed in yet.
    </Notice>
  )
}
