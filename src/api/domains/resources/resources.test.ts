import { expect, test } from 'vitest'
import { sentencesOf } from '../../../../test/log.ts'
import { readUser } from '../../../../test/operations.ts'
import {
  APPLY,
  apply,
  companyWithTeams,
  mayApprove,
  NORTH,
  preview,
  SAVE_RESOURCES,
  SOUTH,
} from '../../../../test/teams.ts'

const leadOn = (user, on) => ({ roles: { userIds: [user.id], grant: [{ roleId: 'lead', on }] } })

test('a role on a resource gives its permissions of that type there, and nothing else anywhere', async () => {
  const { ada, lee } = await companyWithTeams()
  expect(
    await preview(ada, leadOn(lee, SOUTH), 'effects { gained openedGrants { permissions leftOut } }'),
  ).toEqual({
    effects: [{ gained: [], openedGrants: [{ permissions: ['approve_refund'], leftOut: ['view_orders'] }] }],
  })
  await apply(ada, leadOn(lee, SOUTH))
  const places = [SOUTH, NORTH, undefined, { type: 'project', id: 'south' }]
  expect(await Promise.all(places.map((on) => mayApprove(lee, on)))).toEqual([true, false, false, false])
  expect(await mayApprove(ada, { type: 'region', id: 'never registered' })).toBe(true)
})

test('an application can ask where someone has a permission', async () => {
  const { ada, kim, lee } = await companyWithTeams()
  const where = async (user) =>
    (await readUser(ada, user, 'resourcesWith(permission: approve_refund) { everywhere ids }')).resourcesWith
  expect([await where(ada), await where(kim), await where(lee)]).toEqual([
    { everywhere: true, ids: [] },
    { everywhere: false, ids: ['north'] },
    { everywhere: false, ids: [] },
  ])
})

test('holding something on North lets you hand it out on North alone', async () => {
  const { company, ada, lee } = await companyWithTeams()
  const pat = await company.addUser({ roles: ['manager'] })
  await apply(ada, leadOn(pat, NORTH))
  expect((await pat.query('{ role(id: "lead") { viewerLacks viewerResourceTypes } }')).role).toEqual({
    viewerLacks: expect.arrayContaining(['view_orders', 'approve_refund']),
    viewerResourceTypes: ['region'],
  })
  await apply(pat, leadOn(lee, NORTH))
  expect(await pat.refusal(APPLY, { change: leadOn(lee, SOUTH) })).toMatchObject({
    code: 'ESCALATION',
    message: expect.stringContaining('on that region'),
  })
  expect(await pat.refusal(APPLY, { change: leadOn(lee, undefined) })).toMatchObject({ code: 'ESCALATION' })
})

test('removing a resource ends its grants after a preview, registering it again gives nothing, and undo does', async () => {
  const { ada, kim } = await companyWithTeams()
  const removal = { removeResource: NORTH }
  expect(await preview(ada, removal, 'lost { permission userCount } teams { team { name } }')).toEqual({
    lost: [{ permission: 'approve_refund', userCount: 1 }],
    teams: [{ team: { name: 'Support' } }],
  })
  await apply(ada, { undo: await apply(ada, removal) })
  expect(await mayApprove(kim, NORTH)).toBe(true)
  await apply(ada, removal)
  await ada.query(SAVE_RESOURCES, { input: [{ ...NORTH, title: 'North' }] })
  expect(await mayApprove(kim, NORTH)).toBe(false)
  expect(await sentencesOf(ada, { on: NORTH })).toMatchInlineSnapshot(`
    [
      "Ada gave the team Support the role “Support lead” for the region “North”.",
      "Ada took away the team Support's role “Support lead” for the region “North”.",
      "Ada removed the region “North”.",
      "Ada undid a change, and so restored the region “North”.",
      "Ada undid a change, and so gave the team Support the role “Support lead” for the region “North”.",
      "Ada took away the team Support's role “Support lead” for the region “North”.",
      "Ada removed the region “North”.",
      "Ada added the region “North”.",
    ]
  `)
})

test('resources are found by part of a title or an id, whatever its case and accents', async () => {
  const { ada } = await companyWithTeams()
  await ada.query(SAVE_RESOURCES, {
    input: [
      { type: 'project', id: 'north', title: 'Île 100%' },
      { ...SOUTH, title: 'Süd' },
    ],
  })
  const found = async (variables) => {
    const query =
      'query ($search: String, $typeIn: [String!]) { resources(search: $search, typeIn: $typeIn) { edges { node { title } } } }'
    return (await ada.query(query, variables)).resources.edges.map(({ node }) => node.title)
  }
  expect(await found({ search: 'NORT' })).toEqual(['Île 100%', 'North'])
  expect(await found({ search: 'nort', typeIn: ['region'] })).toEqual(['North'])
  expect([await found({ search: 'sud' }), await found({ search: '%' })]).toEqual([['Süd'], ['Île 100%']])
})

test('a bad resource stops the whole list, and says why', async () => {
  const { ada } = await companyWithTeams()
  const messages = []
  for (const bad of [
    { type: 'planet' },
    { id: '' },
    { id: 'east ' },
    { id: 'x'.repeat(201) },
    { title: ' ' },
    { id: 'west' },
  ]) {
    const input = [
      { type: 'region', id: 'west', title: 'West' },
      { type: 'region', id: 'east', title: 'East', ...bad },
    ]
    messages.push((await ada.refusal(SAVE_RESOURCES, { input })).message)
  }
  expect(messages).toMatchInlineSnapshot(`
    [
      "There is no type of resource "planet". The policy has region, project.",
      "The id cannot be empty.",
      "The id "east " has a space at one end, or a control character.",
      "Keep the id "xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx…" to 200 characters.",
      "The title cannot be empty.",
      "The id "west" is given twice, with different titles.",
    ]
  `)
  expect((await ada.query('{ resources { totalCount } }')).resources.totalCount).toBe(2)
})

test('a soft-release report on a resource is settled by a grant on it', async () => {
  const { ada, lee } = await companyWithTeams()
  const on = { type: 'project', id: 'p1' }
  await ada.query(SAVE_RESOURCES, { input: [{ ...on, title: 'One' }] })
  await ada.query('mutation ($input: DenialInput!) { reportDenial(input: $input) }', {
    input: { userId: lee.id, permission: 'close_project', on },
  })
  const lockOuts = async () =>
    (await ada.query('{ softReleases { lockOuts { edges { node { resources { title } } } } } }'))
      .softReleases[0].lockOuts.edges
  expect(await lockOuts()).toEqual([{ node: { resources: [{ title: 'One' }] } }])
  await apply(ada, { roles: { userIds: [lee.id], grant: [{ roleId: 'planner', on }] } })
  expect(await lockOuts()).toEqual([])
})
