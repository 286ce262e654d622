import { chain } from '../../../resolvers/index.ts'
import type { Resolvers } from '../../generated.ts'
import { transactAsViewer } from '../../graphql/context.ts'
import { needs } from '../../graphql/guards.ts'
import { eraseUser } from './erase-user.ts'

export const resolvers: Resolvers = {
  Mutation: {
    eraseUser: chain([
      needs('update_records', 'view_users'),
      (_, { id }, context) => transactAsViewer(context, (tx) => eraseUser(tx, id)).then(() => id),
    ]),
  },
}
