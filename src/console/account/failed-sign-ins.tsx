import type { ReactNode } from 'react'
import { useFailedSignInsQuery } from '../generated.ts'
import { useCan } from '../ui/can.tsx'
import { formatCount } from '../ui/format.ts'
import { Notice } from '../ui/notice.tsx'
import { Time } from '../ui/time.tsx'
import { useViewer } from '../ui/viewer.ts'

/** Warns of wrong passwords and codes since a user's last sign-in, if there were any and the viewer may know. */
export function FailedSignIns({ userId }: { userId: string }): ReactNode {
  const own = useViewer()?.id === userId
  const allowed = useCan('view_audit_log') || own
  const failed = useFailedSignInsQuery({ variables: { userId }, skip: !allowed }).data?.user?.failedSignIns
  if (!failed) return null
  return (
    <Notice tone="warning">
      {formatCount(failed.count, 'wrong password or code was', 'wrong passwords or codes were')} entered since{' '}
      {own ? 'you' : 'they'} last signed in, most recently on <Time value={failed.lastAt} as="dateTime" />.
      {own && " If that wasn't you, make sure that your password is one that you use nowhere else."}
    </Notice>
  )
}
