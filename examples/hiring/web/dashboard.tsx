import { gql, type TypedDocumentNode } from '@apollo/client'
import { useMutation, useQuery } from '@apollo/client/react'
import type { ReactNode } from 'react'
import { createPermissions } from 'roledesk-kit/permissions'
import { type ColumnDescription, Table } from 'roledesk-kit/table'
import 'roledesk-kit/table.css'
import type { HiringPolicy } from '../policy.ts'

const { Can, PermissionsQuery } = createPermissions<HiringPolicy>()

type Candidate = {
  id: string
  name: string
  position: string
  stage: string
  daysWaiting: number
  office: { id: string; title: string }
}

const CANDIDATES: TypedDocumentNode<{ candidates: Candidate[] | null }> = gql`
  query Candidates { candidates { id name position stage daysWaiting office { id title } } }
`
const MAKE_OFFER = gql`mutation MakeOffer($id: ID!) { makeOffer(id: $id) { id stage daysWaiting } }`

const columns: ColumnDescription<Candidate>[] = [
  { key: 'name', sortable: true },
  { key: 'position' },
  { key: 'office', format: ({ office }) => office.title },
  { key: 'stage' },
  { key: 'daysWaiting', sortable: true, thClassName: 'number', tdClassName: 'number' },
  {
    key: 'decision',
    // Each row checks its own office, and all the rows share one request.
    format: (candidate) => (
      <Can needs="make_offer" on={{ type: 'office', id: candidate.office.id }}>
        {candidate.stage !== 'Offer' && <MakeOffer candidate={candidate} />}
      </Can>
    ),
  },
]

function MakeOffer({ candidate: { id, name } }: { candidate: Candidate }): ReactNode {
  const [makeOffer, { error }] = useMutation(MAKE_OFFER, { variables: { id }, errorPolicy: 'all' })
  return (
    <>
      <button type="button" aria-label={`Make an offer to ${name}`} onClick={() => makeOffer()}>
        Make an offer
      </button>
      {error && <p role="alert">{error.message}</p>}
    </>
  )
}

export function Dashboard(): ReactNode {
  return (
    <section>
      <h2>Dashboard</h2>
      <PermissionsQuery permissionsToCheck={['view_hiring_dashboard']}>
        {({ results, permissionCheckLoading, error }) => {
          if (permissionCheckLoading) return <p>Loading…</p>
          if (error) return <p role="alert">{error.message}</p>
          return results.view_hiring_dashboard ? <Candidates /> : <p>The dashboard is for recruiters.</p>
        }}
      </PermissionsQuery>
    </section>
  )
}

function Candidates(): ReactNode {
  const { data, loading, error } = useQuery(CANDIDATES)
  return (
    <Table
      caption="Candidates"
      data={data?.candidates ?? []}
      columns={columns}
      loading={loading}
      loadingContent="Loading…"
      emptyContent={error?.message ?? 'Nobody has applied yet.'}
    />
  )
}
