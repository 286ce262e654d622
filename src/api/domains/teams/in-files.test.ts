import { expect, test } from 'vitest'
import { contentsOf } from '../../../../test/contents.ts'
import { filesOf } from '../../../../test/files.ts'
import { readUser } from '../../../../test/operations.ts'
import { addTeam, apply, companyWithTeams, membersOf, SOUTH } from '../../../../test/teams.ts'

test('an export imports again with nothing made direct and nothing dropped', async () => {
  const { company, ada, lee } = await companyWithTeams()
  await addTeam(
    ada,
    'R&D | labs, north',
    [{ roleId: 'reader' }],
    [{ userId: lee.id, expiresAt: '2999-01-01T00:00:00Z' }],
  )
  await apply(ada, { roles: { userIds: [lee.id], grant: [{ roleId: 'lead', on: SOUTH }] } })
  const facts = async () => {
    const { grant_facts, membership_facts } = await contentsOf(company.services)
    return { grant_facts, membership_facts }
  }
  const [files, before] = [filesOf(ada), await facts()]
  expect((await files.records('users')).map(({ roles, teams }) => [roles, teams])).toMatchInlineSnapshot(`
    [
      [
        "admin",
        "",
      ],
      [
        "",
        "Support",
      ],
      [
        "",
        "R&D \\| labs, north",
      ],
    ]
  `)
  for (const format of ['csv', 'json'])
    await files
      .send('users', await files.text('users', { format }))
      .then(({ problems }) => expect(problems).toEqual([]))
  expect(await facts()).toEqual(before)
})

test('the teams column is a person’s teams in full, and an unknown one is refused', async () => {
  const { ada, kim, support } = await companyWithTeams()
  const news = await addTeam(ada, 'News')
  const files = filesOf(ada)
  expect(await files.problems('users', 'email,name,teams\nlee@example.com,Lee,Nwes')).toEqual([
    expect.stringContaining('Nwes'),
  ])
  await files.load('users', 'email,name,teams\nkim@example.com,Kim,support|News\nlee@example.com,Lee,News')
  expect((await readUser(ada, kim, 'memberships { owner }')).memberships).toEqual([
    { owner: false },
    { owner: true },
  ])
  await files.load('users', 'email,name,teams\nkim@example.com,Kim,\n')
  expect([await membersOf(ada, support), await membersOf(ada, news)]).toEqual([[], ['Lee']])
})
