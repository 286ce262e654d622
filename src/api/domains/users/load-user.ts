import type { GraphQLResolveInfo } from 'graphql'
import {
  type ProjectionConfig,
  projectingLoader,
  projection,
  type Selection,
  select,
} from '../../../resolvers/index.ts'
import type { Row } from '../../db/tables.ts'
import { type Context, perRequest } from '../../graphql/context.ts'
import type { Viewer } from '../../ledger/viewer.ts'
import { forbidden } from '../../values/refusal.ts'

/** At run time it has only the columns that the projection below gives for the selection. */
export type UserRow = Row<'users'>

export const userProjection = projection({
  User: {
    always: ['id'],
    fields: {
      email: true,
      name: true,
      title: true,
      status: true,
      createdAt: 'created_at',
      lastSignInAt: 'last_sign_in_at',
      permissions: ['status'],
      access: ['status'],
    },
  },
} satisfies ProjectionConfig<{ User: UserRow }>)

export function readUsers(
  { db, dialect }: Context,
  ids: number[],
  columns: (keyof UserRow)[],
): Promise<UserRow[]> {
  return db.selectFrom('users').select(columns).where(dialect.isIn('id', ids)).execute()
}

const users = perRequest((context) =>
  projectingLoader((ids: number[], columns: (keyof UserRow)[]) => readUsers(context, ids, columns)),
)

/** The user, with what `selection` asks for. For the id alone nothing is read, so the id must be a user's. */
export async function loadUser(
  context: Context,
  id: number,
  selection: GraphQLResolveInfo | Selection,
): Promise<UserRow> {
  const user = await users(context).load(id, userProjection.columns(selection))
  if (!user) throw new Error(`User ${id} is referred to, but does not exist.`)
  return user
}

/** For the answer to an edit: being allowed to change someone is not being allowed to read them. */
export function loadUserAsSeenBy(
  editor: Viewer,
  context: Context,
  id: number,
  info: GraphQLResolveInfo,
): Promise<UserRow> {
  if (
    id !== editor.id &&
    !editor.holdings.has('view_users') &&
    select(info).fields({ exclude: ['id', '__typename'] }).length > 0
  )
    throw forbidden('view_users')
  return loadUser(context, id, info)
}
