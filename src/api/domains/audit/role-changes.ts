import DataLoader from 'dataloader'
import type { LoggedRoleChange } from '../../generated.ts'
import { perRequest } from '../../graphql/context.ts'

/** What someone should know about a role change before undoing it. */
export const roleChangesOf = perRequest(
  ({ db, dialect }) =>
    new DataLoader<number, LoggedRoleChange>(async (ids) => {
      const [sizes, undoings] = await Promise.all([
        db
          .selectFrom('audit_events')
          .select(['role_change_id', (eb) => eb.fn.countAll<number>().as('count')])
          .where(dialect.isIn('role_change_id', ids))
          .groupBy('role_change_id')
          .execute(),
        db.selectFrom('role_changes').select('undoes_id').where(dialect.isIn('undoes_id', ids)).execute(),
      ])
      return ids.map((id) => ({
        id,
        userCount: sizes.find((size) => size.role_change_id === id)?.count ?? 0,
        undone: undoings.some((undoing) => undoing.undoes_id === id),
      }))
    }),
)
