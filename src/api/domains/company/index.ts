export { type Company, loadCompany, updateCompany } from './company.ts'
export { companyOf } from './company-of.ts'
