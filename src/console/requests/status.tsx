import type { ReactNode } from 'react'
import type { RequestRowFragment, RequestStatus } from '../generated.ts'
import { Chip, type Tone } from '../ui/chip.tsx'

export const STATUSES: Record<RequestStatus, { label: string; tone: Tone }> = {
  PENDING: { label: 'Waiting', tone: 'accent' },
  APPROVED: { label: 'Approved', tone: 'success' },
  DECLINED: { label: 'Declined', tone: 'warning' },
  WITHDRAWN: { label: 'Withdrawn', tone: 'neutral' },
  LAPSED: { label: 'Lapsed', tone: 'neutral' },
}

export function StatusChip({ request: { status, undone } }: { request: RequestRowFragment }): ReactNode {
  if (undone) return <Chip>Undone</Chip>
  return <Chip tone={STATUSES[status].tone}>{STATUSES[status].label}</Chip>
}
