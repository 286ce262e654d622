import { perRequest } from '../../graphql/context.ts'
import { loadCompany } from './company.ts'

/** The company, read once for a request however many fields need it. */
export const companyOf = perRequest(loadCompany)
