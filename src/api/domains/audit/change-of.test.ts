import { expect, test } from 'vitest'
import { createCompany } from '../../../../test/company.ts'
import { eventsOf } from '../../../../test/log.ts'
import { CHANGE_ROLES, roleChange, UNDO } from '../../../../test/operations.ts'
import { ask, DECIDE, offer, readRequest } from '../../../../test/requests.ts'

test('an event of a bulk change says how many people it covered, and whether it was undone or restored', async () => {
  const company = await createCompany()
  const ada = await company.addUser({ roles: ['admin'] })
  const users = [
    await company.addUser(),
    await company.addUser(),
    await company.addUser({ roles: ['premium'] }),
  ]
  const { id } = (await ada.query(CHANGE_ROLES, roleChange(users, '+premium'))).changeRoles
  async function logged(changeId: string) {
    const events = await eventsOf(ada, 'roleChange { id userCount undone restored }')
    return events.find((event) => event.roleChange?.id === changeId).roleChange
  }
  expect(await logged(id)).toEqual({ id, userCount: 2, undone: false, restored: false })

  const undoing = (await ada.query(UNDO, { id })).undoRoleChange.id
  expect(await logged(id)).toMatchObject({ undone: true, restored: false })
  expect(await logged(undoing)).toMatchObject({ undone: false, restored: false })

  await ada.query(UNDO, { id: undoing })
  expect(await logged(id)).toMatchObject({ undone: true, restored: true })
  expect(await logged(undoing)).toMatchObject({ undone: true, restored: false })
})

test('undone approvals take no statement each, in the log or among the requests', async () => {
  const company = await createCompany()
  const ada = await company.addUser({ roles: ['admin'] })
  await offer(ada, { roleId: 'premium' })
  for (let count = 0; count < 6; count++) {
    const id = await ask(await company.addUser(), { roleId: 'premium' })
    await ada.query(DECIDE, { id })
    await ada.query(UNDO, { id: (await readRequest(ada, id, 'changeId')).changeId })
  }
  async function statementsFor(first: number) {
    const query = `{ accessRequests(view: ALL, first: ${first}) { edges { node { undone } } }
      auditEvents(first: ${first}, filter: { actionIn: ["request.approved"] }) { edges { node { roleChange { undone } } } } }`
    const statements = await company.sqlOf(async () =>
      expect(await ada.query(query)).toEqual({
        accessRequests: { edges: Array(first).fill({ node: { undone: true } }) },
        auditEvents: { edges: Array(first).fill({ node: { roleChange: { undone: true } } }) },
      }),
    )
    return statements.length
  }
  expect(await statementsFor(6)).toBe(await statementsFor(2))
})
