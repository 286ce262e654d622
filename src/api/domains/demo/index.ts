export { DEMO_SIZE, fillCompany } from './fill-company.ts'
export { ADMINISTRATOR } from './made-up-users.ts'
