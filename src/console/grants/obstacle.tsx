import type { ReactNode } from 'react'
import { useBlockingUserQuery } from '../generated.ts'
import { Person } from '../ui/avatar.tsx'
import { Button } from '../ui/button.tsx'
import { formatNumber } from '../ui/format.ts'
import { Notice } from '../ui/notice.tsx'
import type { Problem } from '../ui/problem.ts'

const BLOCKERS_NAMED = 5

function Blocker({ id }: { id: string }): ReactNode {
  const user = useBlockingUserQuery({ variables: { id } }).data?.user
  return user && <Person user={user} />
}

interface ObstacleProps {
  problem: Problem
  /** The change is for one person, who needs no naming. */
  named: boolean
  retry: () => Promise<unknown>
}

/** Why a change cannot be made, and for many people, which of them block it. */
export function Obstacle({ problem, named, retry }: ObstacleProps): ReactNode {
  const { userIds } = problem.extensions
  const blockers = !named && Array.isArray(userIds) ? userIds.map(String) : []
  const passing = problem.code === 'UNREACHABLE' || problem.code === 'INTERNAL_SERVER_ERROR'
  return (
    <>
      <Notice tone="danger">{problem.message}</Notice>
      {passing && <Button onClick={() => retry().catch(() => {})}>Retry</Button>}
      {blockers.length > 0 && <p>Nobody's roles change while the selection includes:</p>}
      {blockers.slice(0, BLOCKERS_NAMED).map((id) => (
        <Blocker key={id} id={id} />
      ))}
      {blockers.length > BLOCKERS_NAMED && <p>and {formatNumber(blockers.length - BLOCKERS_NAMED)} more.</p>}
    </>
  )
}
