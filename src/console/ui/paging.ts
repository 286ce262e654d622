import { useSearchParams } from 'react-router'
import type { Sort } from '../../table/index.ts'
import type { Direction } from '../generated.ts'
import { useFilters } from './filters.ts'

/** Rows to a page. */
export const PAGE_SIZE = 50

type PageVariables = { first: number; after?: string } | { last: number; before: string }

/** The connection arguments for the page in the URL. */
export function usePageVariables(): PageVariables {
  const [params] = useSearchParams()
  const before = params.get('before')
  return before ? { last: PAGE_SIZE, before } : { first: PAGE_SIZE, after: params.get('after') ?? undefined }
}

interface Sorting<Key extends string, Field> {
  /** For the query. */
  orderBy: { field: Field; direction: Direction }
  /** For the table. */
  sorting: { presorted: true; sort: Sort<Key>; onSortChange: (sort: Sort<Key>) => void }
}

/** The sort in the URL (`sort=total`, or `-total` for descending). `fields` maps columns to the API's names. */
export function useSorting<Key extends string, const Field>(
  fields: Record<Key, Field>,
  initial: Sort<NoInfer<Key>>,
): Sorting<Key, Field> {
  const filters = useFilters()
  const param = filters.get('sort') ?? ''
  const key = Object.keys(fields).find((key): key is Key => key === param.replace(/^-/, ''))
  const sort: Sort<Key> = key
    ? { key, direction: param.startsWith('-') ? 'descending' : 'ascending' }
    : initial
  return {
    orderBy: { field: fields[sort.key], direction: sort.direction === 'ascending' ? 'ASC' : 'DESC' },
    sorting: {
      presorted: true,
      sort,
      onSortChange: ({ key, direction }) =>
        filters.set({ sort: direction === 'ascending' ? key : `-${key}` }),
    },
  }
}
