import { Check, X } from 'lucide-react'
import { type ReactNode, useEffect, useEffectEvent, useState } from 'react'
import {
  type ItemRowFragment,
  type ReviewDetailsFragment,
  type ReviewItemFilter,
  useDecideRemainingMutation,
  useRemainingItemsLazyQuery,
} from '../generated.ts'
import { Button } from '../ui/button.tsx'
import fieldStyles from '../ui/field.module.css'
import { ReasonField } from '../ui/field.tsx'
import { FloatingBar } from '../ui/floating-bar.tsx'
import type { FormValues } from '../ui/form.tsx'
import { FormDialog } from '../ui/form-dialog.tsx'
import { formatCount, formatNumber } from '../ui/format.ts'
import { Loaded } from '../ui/loaded.tsx'
import { SkeletonRows } from '../ui/skeleton.tsx'
import { useToast } from '../ui/toast.tsx'
import type { Decide } from './decisions.ts'

function summaryOf(count: number, keep: boolean): string {
  return `${formatCount(count, 'item')} marked to ${keep ? 'keep' : 'revoke'}.`
}

interface SelectedItemsProps {
  items: readonly ItemRowFragment[]
  decide: Decide
  clear: () => void
}

/** Floats over the list while items are selected, and decides them all. */
export function SelectedItems({ items, decide, clear }: SelectedItemsProps): ReactNode {
  const [reason, setReason] = useState('')
  const toast = useToast()
  function decideAll(keep: boolean): void {
    decide(items, keep, reason).then(() => {
      clear()
      toast.show(summaryOf(items.length, keep))
    }, toast.fail)
  }
  return (
    <FloatingBar label="Selected items">
      <div>
        <strong role="status">{formatNumber(items.length)} selected</strong>
        <span>
          <input
            aria-label="Reason"
            placeholder="Reason (optional)"
            className={fieldStyles.control}
            value={reason}
            onChange={({ target }) => setReason(target.value)}
          />
        </span>
      </div>
      <div>
        <Button icon={Check} onClick={() => decideAll(true)}>
          Keep selected
        </Button>
        <Button icon={X} onClick={() => decideAll(false)}>
          Revoke selected
        </Button>
        <Button variant="ghost" icon={X} aria-label="Clear selection" onClick={clear} />
      </div>
    </FloatingBar>
  )
}

interface DecideRemainingProps {
  review: ReviewDetailsFragment
  filter: ReviewItemFilter
  keep: boolean
  /** Resolves once the single decisions have been sent, which the count must not include. */
  settled: () => Promise<unknown>
  onClose: () => void
}

/** Asks, and then decides every undecided item that matches, on every page. */
export function DecideRemaining({ review, filter, keep, settled, onClose }: DecideRemainingProps): ReactNode {
  const variables = { id: review.id, filter: { ...filter, decision: 'UNDECIDED' as const } }
  const [load, query] = useRemainingItemsLazyQuery({ fetchPolicy: 'no-cache', nextFetchPolicy: 'no-cache' })
  // The query reports its own failure.
  const countLeft = useEffectEvent(() =>
    settled()
      .then(() => load({ variables }))
      .catch(() => {}),
  )
  useEffect(() => void countLeft(), [])
  const [decideRemaining] = useDecideRemainingMutation({ refetchQueries: ['ReviewById', 'ReviewItems'] })
  const toast = useToast()
  const count = query.data?.review?.items?.totalCount
  const verb = keep ? 'Keep' : 'Revoke'

  async function submit(value: FormValues): Promise<void> {
    const { data } = await decideRemaining({ variables: { ...variables, keep, reason: value('reason') } })
    onClose()
    toast.show(summaryOf(data?.decideRemainingItems ?? 0, keep))
  }

  return (
    <FormDialog
      title={`${verb} all remaining?`}
      submitLabel={`${verb} them`}
      danger={!keep}
      disabled={!count}
      onSubmit={submit}
      onClose={onClose}
    >
      <Loaded
        query={{ ...query, loading: query.loading || !query.called }}
        value={count}
        skeleton={<SkeletonRows rows={1} />}
      >
        {(count) => (
          <p>
            This marks {formatCount(count, 'undecided item')} to {verb.toLowerCase()}, on every page
            {filter.search && ' of this search'}.
            {review.viewerLeads &&
              !filter.mine &&
              " That includes other reviewers' items, but never your own access."}{' '}
            You can change any of them until the review is finished.
          </p>
        )}
      </Loaded>
      <ReasonField />
    </FormDialog>
  )
}
