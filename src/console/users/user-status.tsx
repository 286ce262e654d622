import type { ReactNode } from 'react'
import type { UserStatus } from '../generated.ts'
import { Chip, type Tone } from '../ui/chip.tsx'

const statuses: Record<UserStatus, { label: string; tone: Tone }> = {
  ACTIVE: { label: 'Active', tone: 'success' },
  INVITED: { label: 'Invited', tone: 'warning' },
  DEACTIVATED: { label: 'Deactivated', tone: 'neutral' },
}

export const statusOptions = Object.entries(statuses).map(([value, { label }]) => ({ value, label }))

export function UserStatusChip({ status }: { status: UserStatus }): ReactNode {
  return <Chip tone={statuses[status].tone}>{statuses[status].label}</Chip>
}
