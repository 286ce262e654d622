import type { ReactNode } from 'react'
import { Card } from './layout.tsx'
import { SkeletonRows } from './skeleton.tsx'
import { Failed } from './states.tsx'

/** What the shared parts need of a generated query hook's result. */
export interface QueryState {
  loading: boolean
  error?: unknown
  refetch: () => unknown
}

interface LoadedProps<Value> {
  query: QueryState
  /** The part of the answer that the children cannot do without. */
  value: Value | null | undefined
  skeleton?: ReactNode
  /** For a page's whole content: the skeleton and the failure get a frame, as a table's do. */
  framed?: boolean
  children: (value: Value) => ReactNode
}

/** Shows a skeleton, then the children, or else why the value did not come. */
export function Loaded<Value>({ query, value, skeleton, framed, children }: LoadedProps<Value>): ReactNode {
  if (value !== null && value !== undefined) return children(value)
  const instead = query.loading ? (
    (skeleton ?? <SkeletonRows />)
  ) : (
    <Failed error={query.error} retry={() => query.refetch()} />
  )
  return framed ? <Card flush>{instead}</Card> : instead
}
