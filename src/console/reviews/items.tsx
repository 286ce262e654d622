import { ListChecks } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { useLocation } from 'react-router'
import {
  type ItemRowFragment,
  ReviewDecision,
  type ReviewDetailsFragment,
  type ReviewItemFilter,
  ReviewOutcome,
  useReviewItemsQuery,
} from '../generated.ts'
import { Button } from '../ui/button.tsx'
import { useDraft } from '../ui/drafts.ts'
import { Checkbox } from '../ui/field.tsx'
import { ChoiceFilter, FilterRow } from '../ui/filter-row.tsx'
import { useFilters } from '../ui/filters.ts'
import { Card, Row } from '../ui/layout.tsx'
import { NoRows, useListPage } from '../ui/paged-list.tsx'
import { Pager } from '../ui/pager.tsx'
import { usePageVariables } from '../ui/paging.ts'
import { SearchBox } from '../ui/search-box.tsx'
import { SkeletonRows } from '../ui/skeleton.tsx'
import { Empty } from '../ui/states.tsx'
import { DecideRemaining, SelectedItems } from './bulk.tsx'
import { useDecisions } from './decisions.ts'
import { ItemList } from './item-list.tsx'
import styles from './reviews.module.css'
import { OUTCOMES } from './wording.ts'

const decisionOptions = [
  { value: 'UNDECIDED', label: 'Undecided' },
  { value: 'KEEP', label: 'Keep' },
  { value: 'REVOKE', label: 'Revoke' },
]
const outcomeOptions = Object.entries(OUTCOMES).map(([value, { label }]) => ({ value, label }))

function ItemFilters({ review }: { review: ReviewDetailsFragment }): ReactNode {
  const filters = useFilters()
  return (
    <FilterRow>
      <SearchBox label="Search people" />
      <ChoiceFilter single param="decision" label="Decision" options={decisionOptions} />
      {review.finishedAt && <ChoiceFilter param="outcome" label="Outcome" options={outcomeOptions} />}
      {review.viewerLeads && (
        <div className={styles.mine}>
          <Checkbox
            label="Only mine"
            checked={Boolean(filters.get('mine'))}
            onChange={({ target }) => filters.set({ mine: target.checked ? 'yes' : undefined })}
          />
        </div>
      )}
    </FilterRow>
  )
}

/** A review's items, with the filters above them and the ways to decide many at once. */
export function Items({
  review,
  recount,
}: {
  review: ReviewDetailsFragment
  recount: () => unknown
}): ReactNode {
  const filters = useFilters()
  const filter: ReviewItemFilter = {
    search: filters.get('q'),
    decision: filters.among('decision', ReviewDecision)?.[0],
    outcomeIn: filters.among('outcome', ReviewOutcome),
    mine: filters.get('mine') ? true : undefined,
  }
  const query = useReviewItemsQuery({ variables: { id: review.id, filter, ...usePageVariables() } })
  const list = useListPage(query, (data) => data.review?.items)
  const { rows, decide, settled } = useDecisions(list.rows, recount)
  const [remaining, setRemaining] = useState<{ keep: boolean }>()

  // A selection belongs to the rows on screen, so that nothing unseen is decided with them.
  const view = useLocation().search
  const { value: ticks, set: setTicks } = useDraft<{ view: string; ids: string[] }>('selection')
  const decidable = rows.filter((item) => item.viewerMayDecide)
  const selected = ticks?.view === view ? decidable.filter(({ id }) => ticks.ids.includes(id)) : []
  const select = (items: readonly ItemRowFragment[]): void =>
    setTicks({ view, ids: items.map(({ id }) => id) })
  const noneRemain = review.tally.undecided === 0 || (filter.decision ?? 'UNDECIDED') !== 'UNDECIDED'

  const empty = (
    <Empty
      icon={ListChecks}
      title={review.viewerSeesAll ? 'Nobody had this access' : 'Nothing here is yours to decide'}
    >
      {review.viewerSeesAll
        ? 'The roles and teams had no members when the review began.'
        : 'Its items went to other people.'}
    </Empty>
  )
  return (
    <>
      <ItemFilters review={review} />
      <Card flush>
        {decidable.length > 0 && (
          <div className={styles.toolbar}>
            <Checkbox
              label="Select this page"
              checked={selected.length === decidable.length}
              onChange={({ target }) => select(target.checked ? decidable : [])}
            />
            <p className={styles.keys}>
              <span>In the list:</span>{' '}
              <span>
                <kbd>K</kbd> keep
              </span>{' '}
              <span>
                <kbd>R</kbd> revoke
              </span>{' '}
              <span>
                <kbd>↓</kbd> <kbd>↑</kbd> move
              </span>{' '}
              <span>
                <kbd>X</kbd> select
              </span>
            </p>
            <Row>
              <Button size="small" aria-disabled={noneRemain} onClick={() => setRemaining({ keep: true })}>
                Keep all remaining
              </Button>
              <Button size="small" aria-disabled={noneRemain} onClick={() => setRemaining({ keep: false })}>
                Revoke all remaining
              </Button>
            </Row>
          </div>
        )}
        {rows.length > 0 ? (
          <ItemList rows={rows} busy={list.loading} selected={selected} select={select} decide={decide} />
        ) : list.loading ? (
          <SkeletonRows rows={8} />
        ) : (
          <NoRows list={list} noun="items" empty={empty} />
        )}
        <Pager
          noun="items"
          shown={list.rows.length}
          total={query.data?.review?.items?.totalCount}
          pageInfo={list.pageInfo}
          busy={list.loading}
        />
      </Card>
      {selected.length > 0 && <SelectedItems items={selected} decide={decide} clear={() => select([])} />}
      {remaining && (
        <DecideRemaining
          review={review}
          filter={filter}
          keep={remaining.keep}
          settled={settled}
          onClose={() => setRemaining(undefined)}
        />
      )}
    </>
  )
}
