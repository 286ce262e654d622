import { describe, expect, test } from 'vitest'
import {
  APPLY,
  addTeam,
  apply,
  companyWithTeams,
  MEMBERS,
  mayApprove,
  membersOf,
  NORTH,
  preview,
  SOUTH,
} from '../../../../test/teams.ts'

describe('an owner with no other permission', () => {
  test('adds by address, removes, and undoes that', async () => {
    const { kim, lee, support } = await companyWithTeams()
    await apply(kim, { members: { teamId: support, add: [{ email: 'LEE@example.com' }] } })
    const removal = await apply(kim, { members: { teamId: support, remove: [lee.id] } })
    expect(await mayApprove(lee, NORTH)).toBe(false)
    await apply(kim, { undo: removal })
    expect([await membersOf(kim, support), await mayApprove(lee, NORTH)]).toEqual([['Kim', 'Lee'], true])
  })

  test('gives no membership that outlasts their own, though the team has no role yet', async () => {
    const { company, ada, kim, lee } = await companyWithTeams({ now: '2026-03-01T09:00:00Z' })
    const [mo, expiresAt] = [await company.addUser(), '2026-03-09T00:00:00Z']
    const owners = [
      { userId: kim.id, owner: true, expiresAt },
      { userId: mo.id, owner: true },
    ]
    const teamId = await addTeam(ada, 'Bare', [], owners)
    const refused = { code: 'ESCALATION', message: expect.stringContaining('longer than you own it') }
    const adding = (member: object) => ({ members: { teamId, add: [member] } })

    for (const member of [{ email: lee.email }, { userId: kim.id, owner: false, expiresAt: null }])
      expect(await kim.refusal(APPLY, { change: adding(member) })).toMatchObject(refused)
    await apply(kim, adding({ email: lee.email, expiresAt }))
    // Taking ownership from a lasting member gives them nothing.
    await apply(kim, adding({ userId: mo.id, owner: false, expiresAt: null }))
    const removal = await apply(kim, { members: { teamId, remove: [mo.id] } })
    expect(await kim.refusal(APPLY, { change: { undo: removal } })).toMatchObject(refused)
  })

  test('sees no other team, and nothing more of a member than who they are', async () => {
    const { ada, kim, lee, support } = await companyWithTeams()
    const other = await addTeam(ada, 'Secret', [{ roleId: 'lead', on: NORTH }], [{ userId: lee.id }])
    const adding = { members: { teamId: support, add: [{ email: lee.email }] } }
    expect((await kim.query('{ teams { edges { node { name } } } }')).teams.edges).toEqual([
      { node: { name: 'Support' } },
    ])
    // Lee has it already, and saying that nothing is gained would tell her so.
    expect(await preview(kim, adding, 'effects { gainedOn { permission } }')).toEqual({
      effects: [{ gainedOn: [{ permission: 'approve_refund' }] }],
    })
    await apply(kim, adding)
    for (const query of [
      `{ team(id: ${other}) { id } }`,
      '{ team(name: "No such team") { id } }',
      ...['memberships { owner }', 'allGrants { expiresAt }', 'permissions', 'lastSignInAt'].map(
        (field) =>
          `{ team(id: ${support}) { members(search: "lee") { edges { node { user { ${field} } } } } } }`,
      ),
      `mutation { changeMembers(input: { teamId: ${support}, add: [{ userId: ${ada.id} }] }) { id } }`,
      `mutation { changeMembers(input: { teamId: ${other}, remove: [${lee.id}] }) { id } }`,
      `mutation { changeRoles(input: { userIds: [], teamIds: [${support}], revoke: ["lead"] }) { id } }`,
    ])
      expect(await kim.refusal(query), query).toMatchObject({ code: 'FORBIDDEN' })
  })

  test('has no such powers through a narrowed token, nor has someone who views as them', async () => {
    const { company, ada, kim, support } = await companyWithTeams()
    await ada.query('mutation ($id: ID!) { startViewingAs(userId: $id) { userId } }', { id: kim.id })
    for (const client of [await company.tokenFor(kim, { scope: ['approve_refund'] }), ada]) {
      expect([await mayApprove(client, NORTH), await mayApprove(client, SOUTH)]).toEqual([true, false])
      expect(await client.refusal(MEMBERS, { id: support })).toMatchObject({ code: 'FORBIDDEN' })
    }
  })
})
