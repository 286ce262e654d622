import { Undo2 } from 'lucide-react'
import type { ReactNode } from 'react'
import { useUndoPossibleQuery } from '../generated.ts'
import { Button } from '../ui/button.tsx'
import { Notice } from '../ui/notice.tsx'
import { isPassing, problemOf } from '../ui/problem.ts'
import { Skeleton } from '../ui/skeleton.tsx'
import { useUndo } from './undo.tsx'
import type { Undoable } from './undo-dialog.tsx'

/** Undo for a change in the log, once the server has said that it would work. Otherwise, why it would not. */
export function UndoOffer({ change }: { change: Undoable }): ReactNode {
  const { mayUndo, review } = useUndo()
  const allowed = mayUndo(change.kind)
  const { data, error } = useUndoPossibleQuery({
    variables: { change: { undo: change.id } },
    skip: !allowed,
    fetchPolicy: 'no-cache',
    nextFetchPolicy: 'no-cache',
  })
  const problem = error && problemOf(error)
  if (!allowed) return null
  if (problem && !isPassing(problem))
    return (
      <Notice>
        {problem.code === 'CONFLICT' ? problem.message : `You can't undo this. ${problem.message}`}
      </Notice>
    )
  if (!data && !error) return <Skeleton width={72} label="Checking whether this can be undone" />
  return (
    <Button size="small" icon={Undo2} aria-label={`Undo: ${change.summary}`} onClick={() => review(change)}>
      Undo
    </Button>
  )
}
