import type { ReactNode } from 'react'
import type { OrderStatus } from '../generated.ts'
import { Chip, type Tone } from '../ui/chip.tsx'

const statuses: Record<OrderStatus, { label: string; tone: Tone | undefined }> = {
  PAID: { label: 'Paid', tone: undefined },
  PENDING: { label: 'Pending', tone: 'warning' },
  REFUNDED: { label: 'Refunded', tone: 'neutral' },
  CANCELLED: { label: 'Cancelled', tone: 'neutral' },
}

export const statusOptions = Object.entries(statuses).map(([value, { label }]) => ({ value, label }))

export function OrderStatusChip({ status }: { status: OrderStatus }): ReactNode {
  const { label, tone } = statuses[status]
  return tone ? <Chip tone={tone}>{label}</Chip> : <span className="muted">{label}</span>
}
