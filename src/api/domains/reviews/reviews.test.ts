import { expect, test } from 'vitest'
import type { Client } from '../../../../test/client.ts'
import { contentsOf } from '../../../../test/contents.ts'
import { officeWithDirectory, teamIdOf } from '../../../../test/directory.ts'
import { filesOf } from '../../../../test/files.ts'
import { eventsOf, sentencesOf } from '../../../../test/log.ts'
import { createOffice, march } from '../../../../test/office.ts'
import { grantsOf, readUser, SET_ACTIVE, UNDO, UPDATE_USER } from '../../../../test/operations.ts'
import { DECIDE_ITEMS, FINISH_REVIEW, itemsOf, START_REVIEW, startReview } from '../../../../test/requests.ts'
import { addTeam, apply } from '../../../../test/teams.ts'

interface Item {
  id: string
  user: { name: string }
  roleId: string | null
  team: { name: string } | null
  reviewer: { name: string } | null
  outcome: string | null
}

const nameOf = ({ user, roleId, team }: Item) => `${user.name} ${roleId ?? team?.name}`

/** A part of each item that the reader sees, by names such as "Lee auditor". */
async function byName<Part>(reader: Client, id: string, partOf: (item: Item) => Part, filter?: object) {
  const items: Item[] = await itemsOf(
    reader,
    id,
    'id user { name } roleId team { name } reviewer { name } outcome',
    filter,
  )
  return Object.fromEntries(items.map((item) => [nameOf(item), partOf(item)]))
}

/** Kim, who has no permission, reviews Auditor. Lee has it, and so has the team Audit, of Oli (its owner) and Max. */
async function underReview() {
  const office = await createOffice()
  const { ada, kim, person, change } = office
  const [lee, oli, max] = [await person('Lee'), await person('Oli'), await person('Max')]
  await change(lee, '+auditor +premium', ada, 'Year end')
  const audit = await addTeam(
    ada,
    'Audit',
    [{ roleId: 'auditor' }],
    [{ userId: oli.id, owner: true }, { userId: max.id }],
  )
  office.goTo(2)
  const id = await startReview(ada, { roleIds: ['auditor'], reviewerId: kim.id, dueAt: march(20) })
  const ids = await byName(ada, id, (item) => item.id)
  const decision = (keep: boolean, ...names: string[]) => ({ keep, ids: names.map((name) => ids[name]) })
  return {
    ...office,
    lee,
    oli,
    max,
    audit,
    id,
    decision,
    outcomes: () => byName(ada, id, (item) => item.outcome),
  }
}

test('a membership goes to the owners, the rest to the reviewer, and nobody’s to themselves', async () => {
  const { ada, kim, oli, max, id, change } = await underReview()
  const reviewers = (reader: Client, review = id) => byName(reader, review, (item) => item.reviewer?.name)
  expect(await reviewers(ada)).toEqual({ 'Lee auditor': 'Kim', 'Max Audit': 'Oli', 'Oli Audit': 'Kim' })
  expect(await reviewers(kim)).toEqual({ 'Lee auditor': 'Kim', 'Oli Audit': 'Kim' })
  expect(await reviewers(oli)).toEqual({ 'Max Audit': 'Oli' })
  expect(await max.refusal(`{ review(id: ${id}) { id } }`)).toMatchObject({ code: 'NOT_FOUND' })
  expect(await max.query('{ reviews { totalCount } }')).toEqual({ reviews: { totalCount: 0 } })

  await change(kim, '+hiring_member')
  const roleIds = ['hiring_member', 'admin']
  const others = await startReview(ada, { roleIds, reviewerId: kim.id })
  expect(await reviewers(ada, others)).toEqual({ 'Ada admin': 'Kim', 'Kim hiring_member': 'Ada' })
  const own = await startReview(ada, { roleIds, reviewerId: ada.id })
  expect(await reviewers(ada, own)).toEqual({ 'Ada admin': undefined, 'Kim hiring_member': 'Ada' })
})

test('a reviewer with no permission sees what an item gives, since when, why and the last sign-in, and no more', async () => {
  const { kim, id } = await underReview()
  const [item] = await itemsOf(kim, id, 'gives { permissions } since grantedByName grantReason lastSignInAt')
  expect(item).toEqual({
    gives: [{ permissions: expect.arrayContaining(['view_audit_log']) }],
    since: march(1),
    grantedByName: 'Ada',
    grantReason: 'Year end',
    lastSignInAt: march(1),
  })
  const { errors } = await kim.request(
    `{ review(id: ${id}) { items { edges { node { user { roles { id } } } } } } }`,
  )
  expect(errors?.[0]?.extensions).toMatchObject({ permission: 'view_users' })
  expect((await kim.query(`{ review(id: ${id}) { viewersUndecidedCount tally { total } } }`)).review).toEqual(
    {
      viewersUndecidedCount: 2,
      tally: { total: 2 },
    },
  )
})

test('people decide only their own items, all or none', async () => {
  const { company, ada, pat, kim, oli, id, decision, audit } = await underReview()
  const narrowed = await company.tokenFor(kim, { scope: ['view_company_profile'] })
  for (const [client, names] of [
    [kim, ['Lee auditor', 'Max Audit']],
    [oli, ['Oli Audit']],
    [pat, ['Lee auditor']],
    [narrowed, ['Lee auditor']],
  ] as const)
    expect(await client.refusal(DECIDE_ITEMS, decision(false, ...names))).toMatchObject({ code: 'FORBIDDEN' })
  expect(await itemsOf(ada, id, 'id', { decision: 'UNDECIDED' })).toHaveLength(3)
  expect(await oli.query(DECIDE_ITEMS, decision(true, 'Max Audit'))).toEqual({ decideReviewItems: 1 })
  await apply(ada, { members: { teamId: audit, add: [{ userId: oli.id, owner: false }] } })
  expect(await oli.refusal(DECIDE_ITEMS, decision(false, 'Max Audit'))).toMatchObject({ code: 'FORBIDDEN' })
})

test('a team’s items follow its owners, and go to the reviewer when it has none', async () => {
  const { ada, kim, lee, oli, id, audit } = await underReview()
  const reviewers = (reader: Client) => byName(reader, id, (item) => item.reviewer?.name)
  await ada.query(SET_ACTIVE, { id: oli.id, active: false })
  expect(await reviewers(kim)).toMatchObject({ 'Max Audit': 'Kim', 'Oli Audit': 'Kim' })
  await apply(ada, { members: { teamId: audit, add: [{ userId: lee.id, owner: true }] } })
  expect([await reviewers(lee), await reviewers(kim)]).toEqual([
    { 'Max Audit': 'Lee', 'Oli Audit': 'Lee' },
    { 'Lee auditor': 'Kim' },
  ])
})

test('whoever started it decides any item but their own, singly or in bulk', async () => {
  const { ada, pat } = await createOffice()
  const id = await startReview(ada, { roleIds: ['admin', 'people_manager'], reviewerId: pat.id })
  const ids = await byName(ada, id, (item) => item.id)
  expect((await ada.refusal(DECIDE_ITEMS, { ids: [ids['Ada admin']], keep: true })).message).toBe(
    'Nobody reviews their own access.',
  )
  const rest = (filter: string) =>
    `mutation { decideRemainingItems(reviewId: ${id}, keep: true, filter: { ${filter} }) }`
  expect(await ada.query(rest('search: "nobody"'))).toEqual({ decideRemainingItems: 0 })
  expect(await ada.query(rest(''))).toEqual({ decideRemainingItems: 1 })
  expect(await itemsOf(ada, id, 'keep viewerMayDecide')).toEqual([
    { keep: null, viewerMayDecide: false },
    { keep: true, viewerMayDecide: true },
  ])
})

test('finishing previews the revocations and applies them as one change, after which nothing can be edited', async () => {
  const { ada, kim, lee, max, id, decision, outcomes } = await underReview()
  await kim.query(DECIDE_ITEMS, decision(false, 'Lee auditor'))
  const PREVIEW = `{ previewFinishReview(id: ${id}) { digest change { effects { user { name } } } outcomes { outcome count } } }`
  const stale = (await ada.query(PREVIEW)).previewFinishReview.digest
  await ada.query(DECIDE_ITEMS, decision(false, 'Max Audit'))
  expect(await ada.refusal(FINISH_REVIEW, { id, digest: stale })).toMatchObject({ code: 'CONFLICT' })
  const { digest, ...preview } = (await ada.query(PREVIEW)).previewFinishReview
  expect(preview).toEqual({
    change: { effects: [{ user: { name: 'Lee' } }, { user: { name: 'Max' } }] },
    outcomes: [
      { outcome: 'REVOKED', count: 2 },
      { outcome: 'UNDECIDED', count: 1 },
    ],
  })
  expect(await grantsOf(ada, lee)).toEqual(['auditor', 'premium'])

  await ada.query(FINISH_REVIEW, { id, digest })
  expect(await outcomes()).toEqual({
    'Lee auditor': 'REVOKED',
    'Max Audit': 'REVOKED',
    'Oli Audit': 'UNDECIDED',
  })
  expect([await grantsOf(ada, lee), await readUser(ada, max, 'memberships { owner }')]).toEqual([
    ['premium'],
    { memberships: [] },
  ])
  expect((await sentencesOf(ada)).at(-1)).toBe(
    'Ada finished the review “First quarter” of 3 items, with 2 revoked and 1 undecided.',
  )
  expect(await kim.refusal(DECIDE_ITEMS, decision(true, 'Lee auditor'))).toMatchObject({ code: 'CONFLICT' })
  expect(await ada.refusal(FINISH_REVIEW, { id })).toMatchObject({ code: 'CONFLICT' })

  const [{ roleChange }] = await eventsOf(ada, 'roleChange { id userCount }', {
    actionIn: ['member.removed'],
  })
  expect(roleChange.userCount).toBe(2)
  expect(await eventsOf(ada, 'roleChange { id userCount }', { actionIn: ['review.finished'] })).toEqual([
    { roleChange },
  ])
  await ada.query(UNDO, { id: roleChange.id })
  expect(await ada.query(`{ review(id: ${id}) { undone } }`)).toEqual({ review: { undone: true } })
  expect((await filesOf(ada).records('review', { reviewId: id }))[0]?.outcome).toBe('revoked, then undone')
  expect(await grantsOf(ada, lee)).toEqual(['auditor', 'premium'])
})

test('what has changed since is left alone, and reported', async () => {
  const { ada, lee, max, oli, id, audit, decision, outcomes, change } = await underReview()
  await ada.query(DECIDE_ITEMS, decision(false, 'Lee auditor', 'Oli Audit'))
  await ada.query(DECIDE_ITEMS, decision(true, 'Max Audit'))
  await change(lee, '-auditor')
  await change(lee, '+auditor')
  await apply(ada, { members: { teamId: audit, remove: [max.id, oli.id] } })
  await ada.query(FINISH_REVIEW, { id })
  expect(await outcomes()).toEqual({ 'Lee auditor': 'CHANGED', 'Max Audit': 'ENDED', 'Oli Audit': 'ENDED' })
  expect(await grantsOf(ada, lee)).toEqual(['auditor', 'premium'])
})

test('nobody gets out of a revocation by editing their own access', async () => {
  const { ada, kim, oli, id, audit, decision, outcomes } = await underReview()
  await kim.query(DECIDE_ITEMS, decision(false, 'Oli Audit'))
  await apply(oli, { members: { teamId: audit, add: [{ userId: oli.id, expiresAt: march(300) }] } })
  await ada.query(FINISH_REVIEW, { id })
  expect(await outcomes()).toMatchObject({ 'Oli Audit': 'REVOKED' })
  expect(await readUser(ada, oli, 'memberships { owner }')).toEqual({ memberships: [] })
})

test('a review keeps what its items gave when it began', async () => {
  const { ada, id, audit } = await underReview()
  await ada.query(FINISH_REVIEW, { id })
  await apply(ada, {
    roles: { userIds: [], teamIds: [audit], revoke: ['auditor'], grant: [{ roleId: 'premium' }] },
  })
  const gave = [{ roleTitle: 'Auditor', permissions: expect.arrayContaining(['view_audit_log']) }]
  expect(await itemsOf(ada, id, 'gave { roleTitle permissions }')).toEqual([{ gave }, { gave }, { gave }])
  expect((await filesOf(ada).records('review', { reviewId: id }))[1]?.gave).toMatch(
    /^Auditor: .*view_audit_log/,
  )
})

test('a managed team and the last administrator stay in force, are reported as that, and block nothing else', async () => {
  const { scim, ada, kim, pat, change } = await officeWithDirectory()
  const teamIds = [teamIdOf(await scim.addGroup('Sales', pat))]
  await change(pat, '+premium')
  const id = await startReview(ada, { roleIds: ['admin', 'premium'], teamIds, reviewerId: kim.id })
  await kim.query(`mutation { decideRemainingItems(reviewId: ${id}, keep: false) }`)
  const expected = [
    { outcome: 'NOT_REVOKED', cause: expect.stringContaining('the last administrator') },
    { outcome: 'NOT_REVOKED', cause: expect.stringContaining('chooses the members of Sales') },
  ]
  expect(
    (await ada.query(`{ previewFinishReview(id: ${id}) { exceptions { outcome cause } } }`))
      .previewFinishReview.exceptions,
  ).toEqual(expected)
  await ada.query(FINISH_REVIEW, { id })
  expect(await itemsOf(ada, id, 'outcome cause', { outcomeIn: ['NOT_REVOKED', 'KEPT'] })).toEqual(expected)
  expect([await grantsOf(ada, ada), await grantsOf(ada, pat)]).toEqual([['admin'], ['people_manager']])
})

test('a review revokes no more than its finisher could', async () => {
  const { ada, pat, kim, person } = await createOffice()
  const lee = await person('Lee', 'auditor', 'people_manager')
  const id = await startReview(pat, { roleIds: ['auditor', 'people_manager'], reviewerId: kim.id })
  await pat.query(`mutation { decideRemainingItems(reviewId: ${id}, keep: false) }`)
  await pat.query(FINISH_REVIEW, { id })
  expect(await byName(pat, id, (item) => item.outcome)).toEqual({
    'Lee auditor': 'NOT_REVOKED',
    'Lee people_manager': 'REVOKED',
    'Pat people_manager': 'UNDECIDED',
  })
  expect(await grantsOf(ada, lee)).toEqual(['auditor'])
})

test('someone else finishes it only once its starter cannot', async () => {
  const { ada, pat, kim } = await createOffice()
  const id = await startReview(pat, { roleIds: ['people_manager'], reviewerId: kim.id })
  for (const client of [ada, kim])
    expect(await client.refusal(FINISH_REVIEW, { id })).toMatchObject({ code: 'FORBIDDEN' })
  expect(await itemsOf(ada, id, 'id')).toEqual([])
  await ada.query(SET_ACTIVE, { id: pat.id, active: false })
  await ada.query(FINISH_REVIEW, { id })
})

test('a finished review exports as evidence, which later renaming does not alter', async () => {
  const { ada, kim, lee, oli, id, decision, person, goTo } = await underReview()
  const [auditor, query] = [await person('Aud', 'auditor'), { filter: JSON.stringify({ reviewId: id }) }]
  await kim.query(DECIDE_ITEMS, { ...decision(false, 'Lee auditor'), reason: '=Left finance' })
  await oli.query(DECIDE_ITEMS, decision(true, 'Max Audit'))
  expect((await filesOf(ada).get('review', query)).status).toBe(409)
  expect(await auditor.refusal(`{ review(id: ${id}) { id } }`)).toMatchObject({ code: 'NOT_FOUND' })
  goTo(3)
  await ada.query(FINISH_REVIEW, { id })
  expect(await itemsOf(auditor, id, 'id')).toHaveLength(3)
  expect(await filesOf(ada).records('review', { reviewId: id })).toMatchObject([
    {
      review: 'First quarter',
      email: lee.email,
      role: 'Auditor',
      grant_reason: 'Year end',
      decision: 'revoke',
      decided_by: kim.email,
      decided_at: '2026-03-02T00:00:00Z',
      outcome: 'revoked',
      finished_by: ada.email,
      finished_at: '2026-03-03T00:00:00Z',
    },
    { name: 'Max', team: 'Audit', decision: 'keep', decided_by: oli.email, outcome: 'kept' },
    { name: 'Oli', decision: 'undecided', decided_by: null, outcome: 'undecided' },
  ])
  const file = await filesOf(ada).text('review', query)
  expect(file).toContain("'=Left finance")
  await ada.query(UPDATE_USER, { id: lee.id, input: { name: 'Leigh', email: 'leigh@example.com' } })
  expect(await filesOf(ada).text('review', query)).toBe(file)
  expect((await filesOf(kim).get('review', query)).status).toBe(403)
})

test.each([
  ['title', { title: ' ' }],
  ['roleIds', { roleIds: [] }],
  ['roleIds', { roleIds: ['none'] }],
  ['dueAt', { dueAt: march(1) }],
  ['reviewerId', { reviewerId: '3' }],
])('a bad %s is refused', async (field, part) => {
  const { ada, kim, pat } = await createOffice()
  await ada.query(SET_ACTIVE, { id: kim.id, active: false })
  const input = { title: 'Q1', roleIds: ['admin'], reviewerId: pat.id, dueAt: march(9), ...part }
  expect(await ada.refusal(START_REVIEW, { input })).toMatchObject({ code: 'BAD_USER_INPUT', field })
})

test('erasing someone takes their name out of reviews', async () => {
  const { company, ada, kim, person } = await createOffice()
  const zed = await person('Zebulon Quaife', 'auditor')
  const id = await startReview(ada, {
    title: 'After Zebulon Quaife',
    roleIds: ['auditor'],
    reviewerId: kim.id,
  })
  await kim.query(
    `mutation { decideRemainingItems(reviewId: ${id}, keep: false, reason: "Zebulon Quaife left") }`,
  )
  await ada.query(FINISH_REVIEW, { id })
  await ada.query(SET_ACTIVE, { id: zed.id, active: false })
  await ada.query(`mutation { eraseUser(id: ${zed.id}) }`)
  expect(JSON.stringify(await contentsOf(company.services))).not.toMatch(/zebulon|quaife/i)
})
