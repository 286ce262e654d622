import type { ReactNode } from 'react'
import { Chip } from '../ui/chip.tsx'
import { formatCount } from '../ui/format.ts'

const SOON = 7

export function DaysLeft({ days }: { days: number }): ReactNode {
  if (days === 0) return <Chip>Enforced</Chip>
  return <Chip tone={days <= SOON ? 'warning' : 'accent'}>{formatCount(days, 'day')} left</Chip>
}
