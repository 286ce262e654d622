import { Users } from 'lucide-react'
import type { ReactNode } from 'react'
import { type UserFilter, useUserCountQuery, useUsersQuery } from '../generated.ts'
import { useCan } from '../ui/can.tsx'
import { lazyPart } from '../ui/lazy-part.tsx'
import { PagedList, useListPage } from '../ui/paged-list.tsx'
import { usePageVariables, useSorting } from '../ui/paging.ts'
import { Empty } from '../ui/states.tsx'
import { useUserSelection } from './selection.ts'
import { TickedContext, useActionsFocus } from './skip-to-actions.tsx'
import { userColumns } from './user-columns.tsx'

const SelectionBar = lazyPart(async () => (await import('./selection-bar.tsx')).SelectionBar)

/** The users who match a filter, sorted and paged through the URL. Whoever may change them can select many. */
export function UserList({ filter, empty }: { filter: UserFilter; empty?: ReactNode }): ReactNode {
  const { orderBy, sorting } = useSorting(
    { name: 'NAME', email: 'EMAIL', lastSignInAt: 'LAST_SIGN_IN_AT', createdAt: 'CREATED_AT' },
    { key: 'name', direction: 'ascending' },
  )
  const query = useUsersQuery({ variables: { filter, orderBy, ...usePageVariables() } })
  const total = useUserCountQuery({ variables: { filter } }).data?.users?.totalCount
  const list = useListPage(query, (data) => data.users)
  const selection = useUserSelection(filter, list.rows, total)
  const selectable = [useCan('update_company_user_permissions'), useCan('update_records')].includes(true)
  const { actionsRef, goToActions } = useActionsFocus()
  return (
    <TickedContext value={selectable ? { ticked: selection.ticked, goToActions } : undefined}>
      <PagedList
        noun="users"
        list={list}
        total={total}
        columns={userColumns}
        {...sorting}
        selection={selectable ? selection.ticked : undefined}
        onSelectionChange={selectable ? selection.tick : undefined}
        selectRowLabel={(user) => `Select ${user.name}`}
        selectAllLabel="Select everybody on this page"
        empty={empty ?? <Empty icon={Users} title="Nobody here yet" />}
      />
      {selectable && selection.count > 0 && (
        <SelectionBar selection={selection} total={total} actionsRef={actionsRef} />
      )}
    </TickedContext>
  )
}
