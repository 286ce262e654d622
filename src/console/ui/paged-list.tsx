import { SearchX } from 'lucide-react'
import { type ReactNode, useMemo } from 'react'
import type { ColumnDescription, TableProps } from '../../table/index.ts'
import type { PagingFragment } from '../generated.ts'
import { Button } from './button.tsx'
import { DataTable } from './data-table.tsx'
import { useFilters } from './filters.ts'
import type { QueryState } from './loaded.tsx'
import { NoMatches } from './no-matches.tsx'
import { Pager } from './pager.tsx'
import { SkeletonRows } from './skeleton.tsx'
import { Empty, Failed } from './states.tsx'

interface Connection<Row> {
  edges: readonly { node: Row }[]
  pageInfo: PagingFragment
}

/** One page of a connection, in whichever state it is. */
export interface ListPage<Row> {
  rows: readonly Row[]
  pageInfo: PagingFragment | undefined
  loading: boolean
  /** Set when there are no rows because the query failed. */
  failure: unknown
  retry: () => unknown
}

/** Takes a page from a query's result. The previous page's rows stay while the next loads. */
export function useListPage<Data, Row>(
  query: QueryState & { data?: Data | undefined; previousData?: NoInfer<Data> | undefined },
  pick: (data: Data) => Connection<Row> | null | undefined,
): ListPage<Row> {
  const data = query.data ?? (query.loading ? query.previousData : undefined)
  const connection = data ? pick(data) : undefined
  const rows = useMemo(() => connection?.edges.map(({ node }) => node) ?? [], [connection])
  return {
    rows,
    pageInfo: connection?.pageInfo,
    loading: query.loading && !(query.data && connection),
    failure: connection ? undefined : query.error,
    retry: () => query.refetch(),
  }
}

interface PagedListProps<Row> {
  list: ListPage<Row>
  /** From a query of its own, so that rows never wait for it. */
  total: number | undefined
  /** Plural and lower-case: "orders". */
  noun: string
  /** What to do next when there are no rows at all. */
  empty?: ReactNode
  /** For a list whose filters are a question, to which no rows is an answer. */
  noMatches?: ReactNode
}

/** Takes the place of a page that has no rows, and says why. */
export function NoRows<Row>({ list, noun, empty, noMatches }: Omit<PagedListProps<Row>, 'total'>): ReactNode {
  const filters = useFilters()
  const paged = Boolean(filters.get('after') ?? filters.get('before'))
  const wayOut = paged ? (
    <Button onClick={() => filters.set({})}>Go to the first page</Button>
  ) : (
    filters.active && <Button onClick={filters.clear}>Clear filters</Button>
  )
  if (list.failure) return <Failed error={list.failure} retry={list.retry} remedy={wayOut} />
  if (!paged) return filters.active ? (noMatches ?? <NoMatches noun={noun} />) : empty
  return (
    <Empty icon={SearchX} title={`No more ${noun}`} action={wayOut}>
      The list has changed since this page was opened.
    </Empty>
  )
}

/** A page of a list in its five states, with the pager. The page and the filters are those in the URL. */
export function PagedList<Row, Column extends ColumnDescription<Row>>(
  props: PagedListProps<Row> & Omit<TableProps<Row, Column>, 'data'>,
): ReactNode {
  const { list, total, noun, empty, noMatches, ...options } = props
  // The compiler cannot put a generic type back together after Omit.
  const table = { ...options, data: list.rows } as unknown as TableProps<Row, Column>
  return (
    <DataTable<Row, Column>
      aria-label={noun.replace(/^./, (initial) => initial.toUpperCase())}
      {...table}
      loading={list.loading}
      loadingContent={<SkeletonRows rows={12} />}
      emptyContent={<NoRows {...{ list, noun, empty, noMatches }} />}
      footer={
        <Pager
          shown={list.rows.length}
          pageInfo={list.pageInfo}
          busy={list.loading}
          total={total}
          noun={noun}
        />
      }
    />
  )
}
