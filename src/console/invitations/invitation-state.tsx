import type { ReactNode } from 'react'
import type { InvitationRowFragment, InvitationState } from '../generated.ts'
import { Chip, type Tone } from '../ui/chip.tsx'
import { Time } from '../ui/time.tsx'

type Props = { invitation: InvitationRowFragment }

const chips: Record<InvitationState, { tone: Tone; label: string }> = {
  OPEN: { tone: 'accent', label: 'Waiting' },
  EXPIRED: { tone: 'warning', label: 'Expired' },
  SUSPENDED: { tone: 'warning', label: 'Needs renewing' },
  NO_LINK: { tone: 'warning', label: 'No link' },
}

export function InvitationChip({ invitation }: Props): ReactNode {
  const { tone, label } = chips[invitation.state]
  return <Chip tone={tone}>{label}</Chip>
}

/** Whether the invitation's link works, and if not, why. */
export function LinkOutlook({ invitation: { state, expiresAt } }: Props): ReactNode {
  const time = expiresAt && <Time value={expiresAt} as="dateTime" />
  switch (state) {
    case 'OPEN':
      return <>Their link works until {time}.</>
    case 'EXPIRED':
      return <>Their link expired on {time}.</>
    case 'SUSPENDED':
      return 'Their link has stopped working, because whoever made it no longer holds all that it takes.'
    case 'NO_LINK':
      return 'They have no link. Renew the invitation to get one.'
  }
}
