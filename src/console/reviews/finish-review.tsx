import type { ReactNode } from 'react'
import { type FinishPreviewQuery, useFinishPreviewQuery, useFinishReviewMutation } from '../generated.ts'
import { Effects, Obstacle, Outcome, useAskBeforeOwnLoss, useOwnLoss } from '../grants/index.ts'
import { FormDialog } from '../ui/form-dialog.tsx'
import { formatCount, formatNames } from '../ui/format.ts'
import { Notice } from '../ui/notice.tsx'
import { usePermissionCatalog } from '../ui/permission-catalog.ts'
import { problemOf } from '../ui/problem.ts'
import { SkeletonRows } from '../ui/skeleton.tsx'
import { useToast } from '../ui/toast.tsx'
import { OutcomeCounts } from './progress.tsx'
import styles from './reviews.module.css'
import { nameOfItem, OUTCOMES } from './wording.ts'

type Finish = NonNullable<FinishPreviewQuery['previewFinishReview']>

function countOf(finish: Finish | null | undefined, wanted: keyof typeof OUTCOMES): number {
  return finish?.outcomes.find(({ outcome }) => outcome === wanted)?.count ?? 0
}

function Preview({ finish }: { finish: Finish }): ReactNode {
  const { change, outcomes, exceptions } = finish
  const { titleOf } = usePermissionCatalog()
  const undecided = countOf(finish, 'UNDECIDED')
  return (
    <>
      <OutcomeCounts outcomes={outcomes} />
      {undecided > 0 && (
        <Notice tone="warning">
          {formatCount(undecided, 'item is', 'items are')} still undecided. That access stays in force, and is
          reported as undecided.
        </Notice>
      )}
      {change.viewerLoses.length > 0 && (
        <Notice tone="warning">
          You yourself lose {formatNames(change.viewerLoses.map((name) => `“${titleOf(name)}”`))}.
        </Notice>
      )}
      {exceptions.length > 0 && (
        <Notice tone="warning">
          {formatCount(exceptions.length, 'item')} marked to revoke, but not revoked by this review:
          {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls when it is long. */}
          <ul aria-label="Not revoked by this review" tabIndex={0} className={styles.exceptions}>
            {exceptions.map(({ item, outcome, cause }) => (
              <li key={item.id}>
                <strong>{nameOfItem(item)}.</strong> {OUTCOMES[outcome].meaning} {cause}
              </li>
            ))}
          </ul>
        </Notice>
      )}
      <Effects outcome={change} lead="Access is revoked for" nothing="Nobody's access changes." />
    </>
  )
}

/** Shows what finishing would revoke, and saves exactly that. */
export function FinishReview({ id, onClose }: { id: string; onClose: () => void }): ReactNode {
  const preview = useFinishPreviewQuery({
    variables: { id },
    fetchPolicy: 'no-cache',
    nextFetchPolicy: 'no-cache',
  })
  const [finishReview] = useFinishReviewMutation({
    refetchQueries: 'active',
    onQueryUpdated: (query) => query.queryName !== 'FinishPreview',
  })
  const ownLossIn = useOwnLoss()
  const askBeforeOwnLoss = useAskBeforeOwnLoss()
  const toast = useToast()
  const finish = preview.data?.previewFinishReview
  const problem = preview.error && !preview.loading ? problemOf(preview.error) : undefined
  const revoked = countOf(finish, 'REVOKED')

  async function submit(): Promise<unknown> {
    if (!finish || !(await askBeforeOwnLoss(...ownLossIn(finish.change)))) return false
    try {
      await finishReview({ variables: { id, digest: finish.digest } })
    } catch (error) {
      if (problemOf(error).code === 'CONFLICT') await preview.refetch()
      throw error
    }
    onClose()
    return toast.show('The review is finished.')
  }

  return (
    <FormDialog
      title="Finish this review?"
      description="What is marked to revoke is taken away at once, and the review can no longer be edited."
      submitLabel={revoked > 0 ? `Finish and revoke ${formatCount(revoked, 'item')}` : 'Finish review'}
      danger={revoked > 0}
      disabled={!finish}
      onSubmit={submit}
      onClose={onClose}
    >
      <Outcome busy={preview.loading}>
        {problem ? (
          <Obstacle
            problem={problem}
            blocked="Nothing is revoked, because of:"
            retry={() => preview.refetch()}
          />
        ) : finish ? (
          <Preview finish={finish} />
        ) : (
          <SkeletonRows rows={2} />
        )}
      </Outcome>
    </FormDialog>
  )
}
