import type { GraphQLResolveInfo } from 'graphql'
import { type Connection, connection } from '../../resolvers/index.ts'
import { cursorsOf, keyset, type Sort, type SortKey } from '../db/keyset.ts'
import type { QueryUsersArgs, UserOrder } from '../generated.ts'
import type { Context } from '../graphql/context.ts'
import { pageColumns } from '../graphql/page-columns.ts'
import { rolesOf } from '../roles/load-roles.ts'
import { userCondition } from './filter.ts'
import { type UserRow, userProjection } from './load-user.ts'

export type UserPage = Connection<UserRow>

function sortOf({
  field,
  direction,
}: UserOrder): Sort<'name_key' | 'email_key' | 'created_at' | 'sign_in_asc' | 'sign_in_desc'> {
  const descending = direction === 'DESC'
  switch (field) {
    case 'NAME':
      return { column: 'name_key', type: 'string', descending }
    case 'EMAIL':
      return { column: 'email_key', type: 'string', descending }
    case 'CREATED_AT':
      return { column: 'created_at', type: 'number', descending }
    case 'LAST_SIGN_IN_AT':
      return { column: descending ? 'sign_in_desc' : 'sign_in_asc', type: 'number', descending }
  }
}

export async function listUsers(
  context: Context,
  args: QueryUsersArgs,
  info: GraphQLResolveInfo,
): Promise<UserPage> {
  const sort = sortOf(args.orderBy ?? { field: 'NAME', direction: 'ASC' })
  let matching = context.db.selectFrom('users')
  if (args.filter) {
    const setting = { dialect: context.dialect, roles: await rolesOf(context), now: context.now() }
    matching = matching.where(userCondition(setting, args.filter))
  }

  return connection<UserRow, SortKey>(args, {
    ...cursorsOf(sort),
    fetch(page) {
      const { between, order } = keyset('users', sort, page)
      const columns = pageColumns<keyof UserRow>(info, userProjection.columns, sort.column)
      return matching.select(columns).where(between).orderBy(order).limit(page.limit).execute()
    },
    count: async () =>
      (await matching.select((eb) => eb.fn.countAll<number>().as('count')).executeTakeFirstOrThrow()).count,
  })
}
