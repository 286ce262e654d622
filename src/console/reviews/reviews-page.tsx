import { ListChecks, Plus } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import type { ColumnDescription } from '../../table/index.ts'
import { type ReviewRowFragment, useReviewsQuery } from '../generated.ts'
import { Button } from '../ui/button.tsx'
import { useCanChangeAccess } from '../ui/can.tsx'
import { column, RowLink } from '../ui/data-table.tsx'
import { lazyDialog } from '../ui/lazy-part.tsx'
import { Page } from '../ui/page.tsx'
import { PagedList, useListPage } from '../ui/paged-list.tsx'
import { usePageVariables } from '../ui/paging.ts'
import { Empty } from '../ui/states.tsx'
import { Time } from '../ui/time.tsx'
import { Due, formatProgress } from './progress.tsx'

const StartReview = lazyDialog(async () => (await import('./start-review.tsx')).StartReview)

const columns: ColumnDescription<ReviewRowFragment>[] = [
  {
    key: 'title',
    title: 'Review',
    format: ({ id, title }) => (
      <RowLink to={`/reviews/${id}`}>
        <bdi>{title}</bdi>
      </RowLink>
    ),
    ...column('wrap'),
  },
  {
    key: 'startedBy',
    title: 'Started by',
    format: ({ startedBy }) => <bdi>{startedBy.name}</bdi>,
    ...column('flexible', 'muted', 'tertiary'),
  },
  { key: 'tally', title: 'Progress', format: ({ tally }) => formatProgress(tally), ...column('secondary') },
  {
    key: 'dueAt',
    title: 'Status',
    format: (review) =>
      review.finishedAt ? (
        <span className="muted">
          Finished <Time value={review.finishedAt} />
        </span>
      ) : (
        <Due review={review} />
      ),
    ...column('wrap'),
  },
]

export function ReviewsPage(): ReactNode {
  const [starting, setStarting] = useState(false)
  const query = useReviewsQuery({ variables: usePageVariables() })
  const list = useListPage(query, (data) => data.reviews)
  const starts = useCanChangeAccess()
  return (
    <Page
      title="Reviews"
      description="Check who should keep their access, and keep the evidence."
      actions={
        starts && (
          <Button variant="primary" icon={Plus} onClick={() => setStarting(true)}>
            Start a review
          </Button>
        )
      }
    >
      {starting && <StartReview onClose={() => setStarting(false)} />}
      <PagedList
        noun="reviews"
        list={list}
        total={query.data?.reviews?.totalCount}
        columns={columns}
        empty={
          <Empty icon={ListChecks} title="No reviews yet">
            {starts
              ? 'Pick some roles or teams, and a colleague says of each person whether they should keep them.'
              : 'A review appears here once there is something in it for you to see.'}
          </Empty>
        }
      />
    </Page>
  )
}
