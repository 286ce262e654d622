import { describe, expect, test } from 'vitest'
import { contentsOf } from '../../../../test/contents.ts'
import { filesOf } from '../../../../test/files.ts'
import { sentencesOf } from '../../../../test/log.ts'
import { namesOf, readUser } from '../../../../test/operations.ts'
import {
  APPLY,
  addTeam,
  apply,
  CHANGE_MEMBERS,
  CREATE_TEAM,
  companyWithTeams,
  MEMBERS,
  mayApprove,
  membersOf,
  NORTH,
  preview,
} from '../../../../test/teams.ts'

const DAY = 86_400_000

test('a member has the team’s roles until the membership ends, and the log says that it ended', async () => {
  const { company, ada, lee, support } = await companyWithTeams({ now: '2026-03-01T00:00:00Z' })
  await apply(ada, {
    members: { teamId: support, add: [{ userId: lee.id, expiresAt: '2026-03-02T00:00:00Z' }] },
  })
  company.advance(DAY - 1)
  expect(await mayApprove(lee, NORTH)).toBe(true)
  company.advance(1)
  expect([await mayApprove(lee, NORTH), await membersOf(ada, support)]).toEqual([false, ['Kim']])
  await addTeam(ada, 'Other')
  expect(await sentencesOf(ada, { teamId: support })).toMatchInlineSnapshot(`
    [
      "Ada created the team Support.",
      "Ada gave the team Support the role “Support lead” for the region “North”.",
      "Ada added Kim to the team Support as an owner.",
      "Ada added Lee to the team Support (until 2 Mar 2026, 00:00 UTC).",
      "Roledesk ended Lee's membership of the team Support on its end date.",
    ]
  `)
})

test('a move is one change, with one preview and one undo', async () => {
  const { ada, kim, support } = await companyWithTeams()
  const news = await addTeam(ada, 'News', [{ roleId: 'reader' }])
  const move = { members: { teamId: news, fromTeamId: support, add: [{ userId: kim.id }] } }
  expect(await preview(ada, move, 'effects { gained lostOn { permission on { title } } }')).toEqual({
    effects: [{ gained: ['read_news'], lostOn: [{ permission: 'approve_refund', on: { title: 'North' } }] }],
  })
  const id = await apply(ada, move)
  expect([await membersOf(ada, support), await membersOf(ada, news)]).toEqual([[], ['Kim']])
  await apply(ada, { undo: id })
  expect((await readUser(ada, kim, 'memberships { team { name } owner }')).memberships).toEqual([
    { team: { name: 'Support' }, owner: true },
  ])
})

test('a preview says when a team still gives the role that is revoked', async () => {
  const { company, ada } = await companyWithTeams()
  const sam = await company.addUser({ roles: ['reader'] })
  await addTeam(ada, 'News', [{ roleId: 'reader' }], [{ userId: sam.id }])
  expect(
    await preview(
      ada,
      { roles: { userIds: [sam.id], revoke: ['reader'] } },
      'effects { lost keptThrough { team { name } } }',
    ),
  ).toEqual({
    effects: [{ lost: [], keptThrough: [{ team: { name: 'News' } }] }],
  })
})

test('“why” names the team and the resource, and the released fields stay company-wide and direct', async () => {
  const { ada, kim } = await companyWithTeams()
  expect(
    await readUser(
      ada,
      kim,
      'roles { id } permissions limitedAccess { permission on { title } grants { role { id } team { name } } }',
    ),
  ).toEqual({
    roles: [],
    permissions: ['update_personal_account', 'view_company_profile'],
    limitedAccess: [
      {
        permission: 'approve_refund',
        on: { title: 'North' },
        grants: [{ role: { id: 'lead' }, team: { name: 'Support' } }],
      },
    ],
  })
  expect(await namesOf(ada, { hasPermission: 'approve_refund' })).toEqual(['Ada'])
  expect(await namesOf(ada, { hasPermission: 'approve_refund', on: NORTH })).toEqual(['Ada', 'Kim'])
})

test('a role for a large team writes as many rows as one for a small team, and previews counts and a page', async () => {
  const { company, ada, support } = await companyWithTeams()
  await filesOf(ada).load(
    'users',
    `email,name\n${Array.from({ length: 300 }, (_, n) => `p${n}@example.org,P${n}`).join('\n')}`,
  )
  const everybody = await addTeam(ada, 'Everybody')
  await apply(ada, {
    members: { teamId: everybody, addMany: { userIds: [], filter: { search: 'example.org' } } },
  })
  const grantTo = (id) => ({ roles: { userIds: [], teamIds: [id], grant: [{ roleId: 'reader' }] } })
  const outcome = await preview(
    ada,
    grantTo(everybody),
    'userCount changedCount effects { gained } gained { permission userCount }',
  )
  expect({ ...outcome, effects: outcome.effects.length }).toEqual({
    userCount: 300,
    changedCount: 300,
    effects: 200,
    gained: [{ permission: 'read_news', userCount: 300 }],
  })

  const rows = async () => Object.values(await contentsOf(company.services)).flat().length
  const counts = [await rows()]
  for (const id of [support, everybody]) counts.push(await apply(ada, grantTo(id)).then(rows))
  expect(counts[2] - counts[1]).toBe(counts[1] - counts[0])
})

test('an invitation into a team gives its roles on joining, and withdrawing it ends the membership', async () => {
  const { ada, support } = await companyWithTeams()
  const { inviteUser } = await ada.query(
    'mutation ($input: InviteInput!) { inviteUser(input: $input) { user { id } } }',
    {
      input: { name: 'Zoe', email: 'zoe@example.com', teamIds: [support] },
    },
  )
  expect(await membersOf(ada, support)).toEqual(['Kim', 'Zoe'])
  await ada.query('mutation ($id: ID!) { withdrawInvitation(userId: $id) }', { id: inviteUser.user.id })
  expect(await membersOf(ada, support)).toEqual(['Kim'])
})

test('bad input names its cause and changes nothing', async () => {
  const { company, ada, kim, support } = await companyWithTeams()
  const grant = (one, teamIds = [support]) => [
    APPLY,
    { change: { roles: { userIds: [], teamIds, grant: [one] } } },
  ]
  const members = (input) => [CHANGE_MEMBERS, { input: { teamId: support, ...input } }]
  const stored = async () => ({ ...(await contentsOf(company.services)), credentials: [] })
  const before = await stored()
  const messages = []
  for (const [query, variables] of [
    [CREATE_TEAM, { input: { name: ' SUPPÖRT ' } }],
    [CREATE_TEAM, { input: { name: ' ' } }],
    [CREATE_TEAM, { input: { name: 'x'.repeat(101) } }],
    grant({ roleId: 'admin' }),
    grant({ roleId: 'reader', on: NORTH }),
    grant({ roleId: 'lead', on: { type: 'region', id: 'North' } }),
    grant({ roleId: 'lead', on: { type: 'planet', id: 'mars' } }),
    grant({ roleId: 'lead' }, ['999']),
    members({ add: [{ email: 'lee@example.com' }, { email: 'nobody@example.com' }] }),
    members({ add: [{ userId: kim.id }], remove: [kim.id] }),
    members({ add: [{ userId: kim.id, expiresAt: '2000-01-01T00:00:00Z' }] }),
    [APPLY, { change: { deleteTeam: support, undo: '1' } }],
  ])
    messages.push((await ada.refusal(query, variables)).message)
  expect(messages).toMatchInlineSnapshot(`
    [
      "There is already a team called "Support". Choose another name.",
      "The name cannot be empty.",
      "Keep the name to 100 characters; this has 101.",
      "Admin cannot be given to a team. Give it to each person who needs it.",
      "Reader would give nothing on one region, because none of its permissions can be limited to one.",
      "There is no region with the id "North". Register it first.",
      "There is no type of resource "planet". The policy has region, project.",
      "There is no team with the id "999".",
      "There is no user with the e-mail address "nobody@example.com".",
      "Kim cannot be both added and removed.",
      "That end date has already passed. Choose a later one.",
      "Give exactly one kind of change.",
    ]
  `)
  expect(await stored()).toEqual(before)
})

describe('a move that names no end date', () => {
  const [SOON, LATER] = ['2999-01-01T00:00:00.000Z', '2999-06-01T00:00:00.000Z']
  test.each([
    ['takes the old one along', SOON, undefined, SOON],
    ['leaves a lasting membership lasting', SOON, null, null],
    ['keeps a later end that is there', SOON, LATER, LATER],
    ['brings a later end with it', LATER, SOON, LATER],
  ])('%s', async (_, had, there, expected) => {
    const { ada, lee } = await companyWithTeams()
    const from = await addTeam(ada, 'From', [], [{ userId: lee.id, expiresAt: had }])
    const to = await addTeam(ada, 'To', [], there === undefined ? [] : [{ userId: lee.id, expiresAt: there }])
    await apply(ada, { members: { teamId: to, fromTeamId: from, add: [{ userId: lee.id }] } })
    expect((await readUser(ada, lee, 'memberships { expiresAt }')).memberships).toEqual([
      { expiresAt: expected },
    ])
  })

  test('takes each person’s along, for a selection', async () => {
    const { ada, kim, lee, support } = await companyWithTeams()
    await apply(ada, { members: { teamId: support, add: [{ userId: lee.id, expiresAt: SOON }] } })
    const id = await addTeam(ada, 'To')
    await apply(ada, { members: { teamId: id, fromTeamId: support, addMany: { userIds: [kim.id, lee.id] } } })
    const { edges } = (await ada.query(MEMBERS, { id })).team.members
    expect(edges.map(({ node }) => node.expiresAt)).toEqual([null, SOON])
  })
})
