import { afterAll, beforeAll, expect, test } from 'vitest'
import { type Company, openCompany, type Person } from '../../../../test/company.ts'

let company: Company
let ada: Person
let bo: Person

// Ada and Bo order in turn, and Cy never does. Only the third round is pending.
beforeAll(async () => {
  company = await openCompany()
  ada = await company.addUser({ name: 'Ada', roles: ['admin'] })
  bo = await company.addUser({ name: 'Bo' })
  await company.addUser({ name: 'Cy' })
  for (const round of [1, 2, 3, 4]) {
    for (const customer of [ada, bo]) {
      const status = round === 3 ? 'PENDING' : 'PAID'
      await company.addOrder({ customer, number: `${customer.name}${round}`, status })
    }
  }
})
afterAll(() => company.close())

const NUMBERS = '{ totalCount edges { node { number } } }'
const summary = ({ totalCount, edges }) => [totalCount, ...edges.map(({ node }) => node.number)].join(' ')

async function ofEverybody(fields: string) {
  const { users } = await ada.query(`{ users { edges { node { ${fields} } } } }`)
  return users.edges.map(({ node }) => node)
}

test("one user's orders are theirs alone, whoever asks", async () => {
  const { user } = await ada.query(`{ user(id: ${bo.id}) { orders(first: 3) ${NUMBERS} } }`)
  expect(summary(user.orders)).toBe('4 Bo4 Bo3 Bo2')
})

test('aliases with different filters get their own rows and counts', async () => {
  const users = await ofEverybody(`
    paid: orders(filter: { statusIn: [PAID] }) ${NUMBERS}
    pending: orders(filter: { statusIn: [PENDING] }) ${NUMBERS}`)
  expect(users.map(({ paid, pending }) => [summary(paid), summary(pending)])).toEqual([
    ['3 Ada4 Ada2 Ada1', '1 Ada3'],
    ['3 Bo4 Bo2 Bo1', '1 Bo3'],
    ['0', '0'],
  ])
})

test('aliases with different selections each get their own fields', async () => {
  const [first] = await ofEverybody(`
    one: orders(first: 1) { edges { node { number } } }
    other: orders(first: 1) { edges { node { status } } }`)
  expect([first.one.edges, first.other.edges]).toEqual([
    [{ node: { number: 'Ada4' } }],
    [{ node: { status: 'PAID' } }],
  ])
})

test("a cursor is a place in time, and each user's page and flags go on from it", async () => {
  const { orders } = await ada.query('{ orders(first: 1) { pageInfo { endCursor } } }')
  const users = await ofEverybody(`orders(first: 2, after: "${orders.pageInfo.endCursor}") {
    totalCount edges { node { number } } pageInfo { hasPreviousPage hasNextPage } }`)
  expect(users.map(({ orders }) => [summary(orders), orders.pageInfo])).toEqual([
    ['4 Ada4 Ada3', { hasPreviousPage: false, hasNextPage: true }],
    ['4 Bo3 Bo2', { hasPreviousPage: true, hasNextPage: true }],
    ['0', { hasPreviousPage: false, hasNextPage: false }],
  ])
})
