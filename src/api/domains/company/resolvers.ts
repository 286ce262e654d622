import { chain } from '../../../resolvers/index.ts'
import type { Resolvers } from '../../generated.ts'
import { transactAsViewer } from '../../graphql/context.ts'
import { needs } from '../../graphql/guards.ts'
import { updateCompany } from './company.ts'
import { companyOf } from './company-of.ts'

export const resolvers: Resolvers = {
  Query: {
    company: chain([needs('view_company_profile'), (_, __, context) => companyOf(context)]),
  },
  Mutation: {
    updateCompany: chain([
      needs('update_company_profile'),
      (_, { input }, context) => transactAsViewer(context, (tx) => updateCompany(tx, input)),
    ]),
  },
  // There is only one, but clients' caches want an id.
  Company: { id: () => '1' },
}
