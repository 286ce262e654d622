import type { ReactNode } from 'react'
import { useInvitationOfUserQuery } from '../generated.ts'
import { useCan } from '../ui/can.tsx'
import { Notice } from '../ui/notice.tsx'
import { InvitationActions } from './invitation-actions.tsx'
import { LinkOutlook } from './invitation-state.tsx'

/** For the page of an invited user: how their link stands, with Renew and Withdraw for a viewer who may invite. */
export function InvitationNotice({ user }: { user: { id: string } }): ReactNode {
  const query = useInvitationOfUserQuery({ variables: { userId: user.id }, skip: !useCan('invite_users') })
  const invitation = query.data?.invitation
  return (
    <Notice
      tone={invitation && invitation.state !== 'OPEN' ? 'warning' : 'neutral'}
      action={invitation && <InvitationActions invitation={invitation} />}
    >
      They have not joined yet. {invitation && <LinkOutlook invitation={invitation} />}
    </Notice>
  )
}
