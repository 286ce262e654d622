import { gql, type TypedDocumentNode } from '@apollo/client'
import { useQuery } from '@apollo/client/react'
import type { ReactNode } from 'react'
import { createPermissions } from 'roledesk-kit/permissions'
import { type ColumnDescription, Table } from 'roledesk-kit/table'
import 'roledesk-kit/table.css'
import type { Permission } from '../policy.ts'

const { PermissionsQuery } = createPermissions<Permission>()

type Candidate = { id: string; name: string; position: string; stage: string; daysWaiting: number }

const CANDIDATES: TypedDocumentNode<{ candidates: Candidate[] | null }> = gql`
  query Candidates { candidates { id name position stage daysWaiting } }
`

const columns: ColumnDescription<Candidate>[] = [
  { key: 'name', sortable: true },
  { key: 'position' },
  { key: 'stage' },
  { key: 'daysWaiting', sortable: true, thClassName: 'number', tdClassName: 'number' },
]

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
