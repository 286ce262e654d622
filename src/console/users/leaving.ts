import type { UserRowFragment } from '../generated.ts'
import { lastDayBefore } from '../ui/calendar.ts'
import { useCompany } from '../ui/viewer.ts'

/** A user's last day (YYYY-MM-DD, in the company's time zone), and whether they have left by it. */
export function useLeaving({
  status,
  leavesAt,
}: Pick<UserRowFragment, 'status' | 'leavesAt'>): { lastDay: string; left: boolean } | undefined {
  const timeZone = useCompany()?.timeZone
  const left = status === 'DEACTIVATED'
  // Someone who was deactivated ahead of their date did not leave on it.
  if (!leavesAt || (left && Date.parse(leavesAt) > Date.now())) return undefined
  return { lastDay: lastDayBefore(leavesAt, timeZone), left }
}
