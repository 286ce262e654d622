import { DAY } from '../src/api/values/time.ts'
import type { Client } from './client.ts'
import { createCompany } from './company.ts'
import { CHANGE_ROLES, roleChange } from './operations.ts'

const START = '2026-03-01T00:00:00Z'

/** Midnight at the start of this day of March 2026. The office's clock starts on the 1st. */
export function march(day: number) {
  return new Date(Date.parse(START) + (day - 1) * DAY).toISOString()
}

/** A company with a stopped clock, an administrator, a people manager, and Kim, who has no role. */
export async function createOffice(options: Parameters<typeof createCompany>[0] = {}) {
  const company = await createCompany({ now: START, ...options })
  const person = (name: string, ...roles: string[]) =>
    company.addUser({ name, email: `${name.toLowerCase().replaceAll(' ', '.')}@example.com`, roles })
  const ada = await person('Ada', 'admin')
  return {
    company,
    person,
    ada,
    pat: await person('Pat', 'people_manager'),
    kim: await person('Kim'),
    goTo: (day: number) => company.advance(Date.parse(march(day)) - company.services.now()),
    /** Gives the change's id. */
    async change(
      user: { id: string } | { id: string }[],
      steps: string,
      by: Client = ada,
      reason?: string,
    ): Promise<string> {
      const { input } = roleChange(user, ...steps.split(' '))
      return (await by.query(CHANGE_ROLES, { input: { ...input, reason } })).changeRoles.id
    },
    async createRole(title: string, ...permissions: string[]): Promise<string> {
      const create = 'mutation ($input: RoleInput!) { createRole(input: $input) { id } }'
      return (await ada.query(create, { input: { title, permissions } })).createRole.id
    },
    /** Gives the change's id. */
    async editRole(id: string, title: string, ...permissions: string[]): Promise<string> {
      const { role } = await ada.query('query ($id: ID!) { role(id: $id) { version } }', { id })
      await ada.query(
        'mutation ($id: ID!, $version: Int!, $input: RoleInput!) { updateRole(id: $id, version: $version, input: $input) { id } }',
        { id, version: role.version, input: { title, permissions } },
      )
      return (await ada.query(`{ roleEdit(roleId: "${id}", version: ${role.version + 1}) { id } }`)).roleEdit
        .id
    },
    /** Gives the change's id. */
    async deleteRole(id: string): Promise<string> {
      await ada.query(`mutation { deleteRole(id: "${id}") }`)
      return (await ada.query(`{ roleEdit(roleId: "${id}") { id } }`)).roleEdit.id
    },
  }
}
