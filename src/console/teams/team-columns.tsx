import type { ColumnDescription } from '../../table/index.ts'
import type { TeamRowFragment } from '../generated.ts'
import { Absent } from '../ui/absent.tsx'
import { Brief } from '../ui/brief.tsx'
import { column, RowLink } from '../ui/data-table.tsx'
import { formatNumber } from '../ui/format.ts'
import type { QueryState } from '../ui/loaded.tsx'
import { RoleChips } from '../ui/role-chips.tsx'
import { ManagedChip } from './managed.tsx'
import styles from './team-columns.module.css'

/** The columns of a list of teams. `query` says why a value is missing. */
export function teamColumns(query: QueryState): ColumnDescription<TeamRowFragment>[] {
  return [
    {
      key: 'name',
      title: 'Team',
      format: (team) => (
        <div className={styles.name}>
          <RowLink to={`/teams/${team.id}`}>
            <bdi title={team.name}>{team.name}</bdi>
          </RowLink>
          <ManagedChip team={team} />
        </div>
      ),
      tdClassName: styles.cell,
    },
    {
      key: 'description',
      format: ({ description }) => <Brief text={description} />,
      ...column('muted', 'wrap', 'tertiary'),
    },
    {
      key: 'grants',
      title: 'Roles',
      format: ({ grants }) =>
        grants ? <RoleChips grants={grants} /> : <Absent query={query} field="grants" />,
      ...column('flexible'),
    },
    {
      key: 'memberCount',
      title: 'Members',
      format: ({ memberCount }) =>
        memberCount === null ? <Absent query={query} field="memberCount" /> : formatNumber(memberCount),
      ...column('number'),
    },
  ]
}
