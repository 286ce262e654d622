import { createCompany } from './company.ts'

export const TOMORROW = '2026-03-02T09:00:00Z'
export const NEXT_WEEK = '2026-03-08T09:00:00Z'

/** On 1 March 2026, Ada is Admin and Kim has these roles. `events` reads what was logged about roles. */
export async function adminAndKim(...roles: string[]) {
  const company = await createCompany({ now: '2026-03-01T09:00:00Z' })
  const admin = await company.addUser({ name: 'Ada', roles: ['admin'] })
  const kim = await company.addUser({ name: 'Kim', roles })
  const events = () =>
    company.services.db
      .selectFrom('audit_events')
      .selectAll()
      .where('action', 'like', 'roles.%')
      .orderBy('id')
      .execute()
  return { company, admin, kim, events }
}
