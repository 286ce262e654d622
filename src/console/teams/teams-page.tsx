import { Plus, UsersRound } from 'lucide-react'
import type { ReactNode } from 'react'
import { useState } from 'react'
import { usePermissions } from '../../permissions/index.ts'
import { useRoleTitlesQuery, useTeamsQuery } from '../generated.ts'
import { Button } from '../ui/button.tsx'
import { Can } from '../ui/can.tsx'
import { ChoiceFilter, FilterRow } from '../ui/filter-row.tsx'
import { useFilters } from '../ui/filters.ts'
import { Page } from '../ui/page.tsx'
import { PagedList, useListPage } from '../ui/paged-list.tsx'
import { usePageVariables } from '../ui/paging.ts'
import { SearchBox } from '../ui/search-box.tsx'
import { Empty } from '../ui/states.tsx'
import { teamColumns } from './team-columns.tsx'
import { TeamForm } from './team-form.tsx'

export function TeamsPage(): ReactNode {
  const [creating, setCreating] = useState(false)
  const filters = useFilters()
  const query = useTeamsQuery({
    variables: { search: filters.get('q'), withRole: filters.get('role'), ...usePageVariables() },
  })
  const list = useListPage(query, (data) => data.teams)
  const { results, permissionCheckLoading } = usePermissions(['view_users'])
  const ownOnly = !permissionCheckLoading && !results.view_users
  const roles = useRoleTitlesQuery({ skip: !results.view_users }).data?.roles

  return (
    <Page
      title="Teams"
      description={
        ownOnly
          ? 'The teams that you own. You decide who is in them.'
          : 'Grant roles to a team, and every member has them.'
      }
      actions={
        <Can needs={['view_users', 'manage_roles']}>
          <Button variant="primary" icon={Plus} onClick={() => setCreating(true)}>
            New team
          </Button>
          {creating && <TeamForm onClose={() => setCreating(false)} />}
        </Can>
      }
    >
      <FilterRow>
        <SearchBox label="Search teams" />
        {roles && (
          <ChoiceFilter
            single
            param="role"
            label="Role"
            options={roles.map(({ id, title }) => ({ value: id, label: title }))}
          />
        )}
      </FilterRow>
      <PagedList
        noun="teams"
        list={list}
        total={query.data?.teams?.totalCount}
        columns={teamColumns(query)}
        empty={
          <Empty icon={UsersRound} title="No teams yet">
            When several people need the same roles, put them in a team. Whoever joins gets its roles, and
            whoever leaves loses them.
          </Empty>
        }
      />
    </Page>
  )
}
