import { KeyRound, Plus, SquareTerminal } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import type { ColumnDescription } from '../../table/index.ts'
import { type TokenRowFragment, useApiTokensQuery } from '../generated.ts'
import { Person } from '../ui/avatar.tsx'
import { Brief, BriefList } from '../ui/brief.tsx'
import { Button, ButtonLink } from '../ui/button.tsx'
import { Can } from '../ui/can.tsx'
import { Chip } from '../ui/chip.tsx'
import { column } from '../ui/data-table.tsx'
import { LastDay } from '../ui/last-day.tsx'
import { Page } from '../ui/page.tsx'
import { PagedList, useListPage } from '../ui/paged-list.tsx'
import { usePageVariables } from '../ui/paging.ts'
import { usePermissionCatalog } from '../ui/permission-catalog.ts'
import { Empty } from '../ui/states.tsx'
import { Time } from '../ui/time.tsx'
import { NewToken } from './new-token.tsx'
import { RevokeToken } from './revoke-token.tsx'

function Scope({ scope }: Pick<TokenRowFragment, 'scope'>): ReactNode {
  const { titleOf } = usePermissionCatalog()
  if (!scope) return 'All that its owner may do'
  return scope.length > 0 ? <BriefList items={scope.map(titleOf)} /> : 'Nothing'
}

function expiry({ expired, expiresAt }: TokenRowFragment): ReactNode {
  if (expired) return <Chip tone="warning">Expired</Chip>
  return expiresAt ? <LastDay short end={expiresAt} /> : 'No end date'
}

const columns: ColumnDescription<TokenRowFragment>[] = [
  { key: 'name', format: ({ name }) => <Brief text={name} />, ...column('wrap') },
  { key: 'owner', title: 'Acts as', format: ({ owner }) => <Person user={owner} />, ...column('secondary') },
  { key: 'scope', title: 'May do', format: (token) => <Scope {...token} />, ...column('wrap', 'tertiary') },
  {
    key: 'createdAt',
    title: 'Created',
    format: ({ createdAt }) => <Time value={createdAt} />,
    ...column('muted', 'tertiary'),
  },
  { key: 'expiresAt', title: 'Last day', format: expiry, ...column('muted') },
  {
    key: 'lastUsedAt',
    title: 'Last used',
    format: ({ lastUsedAt }) => (lastUsedAt ? <Time value={lastUsedAt} as="relative" /> : 'Never'),
    ...column('muted', 'secondary'),
  },
  {
    key: 'revoke',
    title: <span className="visually-hidden">Revoke</span>,
    format: (token) => <RevokeToken token={token} />,
    ...column('number'),
  },
]

export function TokensPage(): ReactNode {
  const [creating, setCreating] = useState(false)
  const query = useApiTokensQuery({ variables: usePageVariables() })
  const list = useListPage(query, (data) => data.apiTokens)
  return (
    <Page
      title="API tokens"
      description="A token lets a program act as its owner, and never do more than they can."
      actions={
        <>
          <ButtonLink icon={SquareTerminal} to="/graphiql">
            Explore the API
          </ButtonLink>
          <Can needs="manage_api_tokens">
            <Button variant="primary" icon={Plus} onClick={() => setCreating(true)}>
              New token
            </Button>
          </Can>
        </>
      }
    >
      <PagedList
        noun="tokens"
        list={list}
        total={query.data?.apiTokens?.totalCount}
        columns={columns}
        empty={
          <Empty icon={KeyRound} title="No API tokens yet">
            Create one for each program that needs to ask who may do what.
          </Empty>
        }
      />
      {creating && <NewToken onClose={() => setCreating(false)} />}
    </Page>
  )
}
