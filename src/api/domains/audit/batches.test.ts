import { expect, test } from 'vitest'
import type { Client } from '../../../../test/client.ts'
import { filesOf } from '../../../../test/files.ts'
import { createOffice } from '../../../../test/office.ts'
import { CHANGE_MEMBERS, CREATE_TEAM } from '../../../../test/teams.ts'

async function entries(reader: Client, filter: object) {
  const { auditEvents } = await reader.query(
    'query ($filter: AuditFilter) { auditEvents(filter: $filter) { totalCount edges { node { id sentence batch { size sentence } } } } }',
    { filter: { actionIn: ['roles.changed'], actorId: 1, ...filter } },
  )
  expect(auditEvents.totalCount).toBe(auditEvents.edges.length)
  return auditEvents.edges.map(({ node }) => node)
}

test('a bulk change is one entry, which opens into an event for each person', async () => {
  const { ada, pat, kim, change, goTo } = await createOffice()
  goTo(2)
  await change([pat, kim], '+auditor')
  await change(kim, '+premium')

  const [single, bulk, ...rest] = await entries(ada, { onePerBatch: true })

  expect([single.batch, bulk.batch, rest]).toEqual([
    null,
    { size: 2, sentence: 'Ada gave 2 people the role “Auditor”.' },
    [],
  ])
  expect((await entries(ada, { inBatchOf: bulk.id })).map(({ sentence }) => sentence)).toEqual([
    'Ada gave Kim the role “Auditor”.',
    'Ada gave Pat the role “Auditor”.',
  ])
})

test('a filter that only some of a batch match still finds it, once', async () => {
  const { ada, pat, kim, person, change, goTo } = await createOffice()
  const lee = await person('Lee', 'premium')
  goTo(2)
  await change([pat, kim, lee], '+auditor +premium')

  expect(await entries(ada, { onePerBatch: true, roleId: 'premium' })).toHaveLength(1)
  expect(await entries(ada, { onePerBatch: true, subjectId: pat.id })).toHaveLength(1)
})

test('a bulk entry says when what it gave ends', async () => {
  const { ada, pat, kim, change, goTo } = await createOffice()
  const [may, june] = ['2026-05-01T12:00:00Z', '2026-06-01T12:00:00Z']
  goTo(2)
  await change([pat, kim], `+auditor@${may}`)
  const sentences = async (action: string) =>
    (await entries(ada, { onePerBatch: true, actionIn: [action] })).flatMap(
      ({ batch }) => batch?.sentence ?? [],
    )
  for (const [name, ends] of Object.entries({
    A: [may, may],
    B: [may, june],
    C: [may, null],
    D: [null, null],
  })) {
    const { createTeam } = await ada.query(CREATE_TEAM, { input: { name } })
    const add = [pat, kim].map(({ id }, at) => ({ userId: id, expiresAt: ends[at] }))
    await ada.query(CHANGE_MEMBERS, { input: { teamId: createTeam.id, add } })
  }

  expect(await sentences('roles.changed')).toEqual([
    'Ada gave 2 people the role “Auditor” (until 1 May 2026, 12:00 UTC).',
  ])
  expect(await sentences('member.added')).toEqual([
    'Ada added 2 people to the team D.',
    'Ada added 2 people to the team C (some with an end date).',
    'Ada added 2 people to the team B (until various dates).',
    'Ada added 2 people to the team A (until 1 May 2026, 12:00 UTC).',
  ])
})

test('a bulk entry says so when it also moved end dates', async () => {
  const { ada, pat, kim, change, goTo } = await createOffice()
  await change(pat, '+auditor@2026-05-01T12:00:00Z')
  goTo(2)
  await change([pat, kim], '+auditor')

  const [{ batch }] = await entries(ada, { onePerBatch: true })
  expect(batch.sentence).toBe(
    'Ada changed the roles of 2 people, giving the role “Auditor” and changing end dates.',
  )
})

test('changes that were saved together know of each other', async () => {
  const { ada, pat, kim, change, goTo } = await createOffice()
  goTo(2)
  await change([pat, kim], '+auditor')
  goTo(3)
  const lines = Array.from({ length: 5600 }, (_, n) => `p${n}@example.com,Name ${n},premium`)
  await filesOf(ada).load('users', ['email,name,roles', ...lines].join('\n'))

  const { auditEvents } =
    await ada.query(`{ auditEvents(filter: { onePerBatch: true, actionIn: ["roles.changed"], actorId: 1 }) {
    edges { node { roleChange { hasSiblings } } } } }`)
  expect(auditEvents.edges.map(({ node }) => node.roleChange.hasSiblings)).toEqual([true, true, false])
})
