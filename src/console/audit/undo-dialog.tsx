import type { ReactNode } from 'react'
import { useUndoRoleChange } from '../grants/index.ts'
import { FormDialog } from '../ui/dialog.tsx'
import { formatCount } from '../ui/format.ts'
import { Notice } from '../ui/notice.tsx'

interface UndoDialogProps {
  change: { id: string; userCount: number }
  sentence: string
  onClose: () => void
}

/** A row of the log is one person's part of a change, and Undo reverses all of it. So it says how many that is. */
export function UndoDialog({ change, sentence, onClose }: UndoDialogProps): ReactNode {
  const undo = useUndoRoleChange()
  const people = formatCount(change.userCount, 'person', 'people')
  const isBulk = change.userCount > 1
  return (
    <FormDialog
      title="Undo this change?"
      description="The roles that it touched go back to how they were. The undoing is logged too."
      submitLabel={isBulk ? `Undo for ${people}` : 'Undo the change'}
      onSubmit={() => undo(change.id).then(onClose)}
      onClose={onClose}
    >
      <p>{sentence}</p>
      {isBulk && (
        <Notice tone="warning">This was one change to {people}, and it is undone for all of them.</Notice>
      )}
    </FormDialog>
  )
}
