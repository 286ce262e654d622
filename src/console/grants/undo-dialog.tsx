import type { ReactNode } from 'react'
import { type RoleChangeKind, useChangePreviewQuery } from '../generated.ts'
import { FormDialog } from '../ui/form-dialog.tsx'
import { formatCount } from '../ui/format.ts'
import { Notice } from '../ui/notice.tsx'
import { isPassing, problemOf } from '../ui/problem.ts'
import { SkeletonRows } from '../ui/skeleton.tsx'
import { Effects } from './effects.tsx'
import { Obstacle } from './obstacle.tsx'
import { Outcome } from './outcome.tsx'
import { useAskBeforeOwnLoss, useOwnLoss } from './own-loss.ts'

/** A change that has been made. */
export interface Undoable {
  id: string
  kind: RoleChangeKind
  /** What happened, in a sentence. */
  summary: string
  /** The summary tells only a part of it. */
  isPart?: boolean
  /** Other changes were saved together with it. */
  hasSiblings?: boolean
}

const WHAT_RETURNS: Record<RoleChangeKind, string> = {
  GRANTS: 'The roles and memberships that it touched go back to how they were.',
  MEMBERS: 'The memberships that it touched go back to how they were.',
  TEAM_DELETION: 'The team, its roles and its members go back to how they were.',
  RESOURCE_REMOVAL: 'The resource, and the roles given on it, go back to how they were.',
  ROLE_EDIT: 'The role gets back the title, description and permissions that it had.',
  ROLE_DELETION: 'The role and its members go back to how they were.',
}

interface UndoDialogProps {
  change: Undoable
  undo: (id: string) => Promise<void>
  onClose: () => void
}

/** Shows what the server says undoing would do, or why it would refuse. */
export function UndoDialog({ change, undo, onClose }: UndoDialogProps): ReactNode {
  const { id, kind, summary, isPart, hasSiblings } = change
  const preview = useChangePreviewQuery({
    variables: { change: { undo: id } },
    fetchPolicy: 'no-cache',
    nextFetchPolicy: 'no-cache',
  })
  const ownLossIn = useOwnLoss()
  const askBeforeOwnLoss = useAskBeforeOwnLoss()
  const outcome = preview.data?.previewChange
  const problem = preview.error && !preview.loading ? problemOf(preview.error) : undefined
  const refused = problem && !isPassing(problem)
  // A row of the log is one person's part of a change, and Undo reverses all of it.
  const count = kind === 'GRANTS' || kind === 'MEMBERS' ? (outcome?.userCount ?? 0) : 0
  const submitLabel = count > 1 ? `Undo for ${formatCount(count, 'person', 'people')}` : 'Undo the change'
  return (
    <FormDialog
      title={refused ? "This change can't be undone" : 'Undo this change?'}
      description={!refused && `${WHAT_RETURNS[kind]} The undoing is logged too.`}
      submitLabel={refused ? null : submitLabel}
      disabled={!outcome}
      onSubmit={async () => (await askBeforeOwnLoss(...ownLossIn(outcome))) && undo(id).then(onClose)}
      onClose={onClose}
    >
      <p>{summary}</p>
      {isPart && !refused && (
        <Notice tone="warning">
          That was one part of a larger change. Undo reverses everything listed below.
        </Notice>
      )}
      {hasSiblings && !refused && (
        <Notice tone="warning">
          A large import is saved as several changes, and this is only one of them. Undo each of the others
          from its own entry in the log.
        </Notice>
      )}
      {problem ? (
        <Obstacle
          problem={problem}
          blocked="Nothing is undone, because of:"
          retry={() => preview.refetch()}
        />
      ) : (
        <Outcome busy={preview.loading}>
          {outcome ? (
            <Effects outcome={outcome} lead="It is undone for" nothing="Nobody's access changes." />
          ) : (
            <SkeletonRows rows={2} />
          )}
        </Outcome>
      )}
    </FormDialog>
  )
}
