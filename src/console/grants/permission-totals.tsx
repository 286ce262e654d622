import type { ReactNode } from 'react'
import { formatCount, formatNumber } from '../ui/format.ts'

/** With more lines than this, the losses may be out of view. */
const MOST_AT_A_GLANCE = 12

/** How many permissions a preview lists as gained and as lost. Nothing when its lists are short. */
export function PermissionTotals({ gained, lost }: { gained: number; lost: number }): ReactNode {
  if (gained + lost <= MOST_AT_A_GLANCE) return null
  return (
    <p>
      {formatCount(gained, 'permission')} gained, and {formatNumber(lost)} lost.
    </p>
  )
}
