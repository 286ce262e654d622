import { expect, test } from 'vitest'
import { createCompany } from '../../../test/company.ts'
import { CHANGE_ROLES, grantsOf, roleChange } from '../../../test/operations.ts'
import { requestedChange } from '../domains/access/change-roles.ts'
import { hashSecret } from '../values/secrets.ts'
import { saveChange } from './changes/save.ts'
import { loadViewer } from './evaluator/viewer.ts'
import { transact } from './transaction.ts'

const VIEW_AS = 'mutation ($id: ID!) { startViewingAs(userId: $id) { userId } }'

// No request can be paused between its guard and the lock, so these take the two steps themselves.
async function setUp() {
  const company = await createCompany({ now: '2026-03-01T09:00:00Z' })
  const ada = await company.addUser({ roles: ['admin'] })
  const pat = await company.addUser({ roles: ['admin'] })
  const kim = await company.addUser()
  /** Begins a request of Pat's that grants Kim a role, and gives the function that finishes it. */
  async function begin() {
    const viewer = await loadViewer(company.services, { hash: hashSecret(pat.session) })
    const { input } = roleChange(kim, '+hiring_member')
    return () =>
      transact(company.services, viewer, async (tx) => saveChange(tx, await requestedChange(tx, input)))
  }
  return { ada, pat, kim, begin }
}

test.each([
  ['signs out', ({ pat }) => pat.query('mutation { signOut }'), { code: 'UNAUTHENTICATED' }],
  [
    'loses a permission',
    ({ ada, pat }) => ada.query(CHANGE_ROLES, roleChange(pat, '-admin', '+hiring_member')),
    { code: 'FORBIDDEN' },
  ],
  [
    'is given an end date',
    ({ ada, pat }) => ada.query(CHANGE_ROLES, roleChange(pat, '+admin@2026-03-02T09:00:00Z')),
    { code: 'ESCALATION' },
  ],
  ['starts viewing as someone', ({ ada, pat }) => pat.query(VIEW_AS, { id: ada.id }), { readOnly: true }],
])('a change is refused if, while it waits for the lock, its maker %s', async (_, meanwhile, extensions) => {
  const { ada, pat, kim, begin } = await setUp()
  const finish = await begin()
  await meanwhile({ ada, pat })
  await expect(finish()).rejects.toMatchObject({ extensions })
  expect(await grantsOf(ada, kim)).toEqual([])
})

test('a change that was asked for while viewing as someone is refused, even once the view has ended', async () => {
  const { ada, pat, begin } = await setUp()
  await pat.query(VIEW_AS, { id: ada.id })
  const finish = await begin()
  await pat.query('mutation { stopViewingAs }')
  await expect(finish()).rejects.toMatchObject({ extensions: { readOnly: true } })
})
