import { expect, test } from 'vitest'
import type { Client } from '../../../../test/client.ts'
import { createOffice } from '../../../../test/office.ts'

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
