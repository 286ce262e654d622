import { createWriteStream } from 'node:fs'
import { pipeline } from 'node:stream/promises'
import { seededRandom } from '../src/api/domains/demo/random.ts'
import { batches } from '../src/api/values/lists.ts'

/** How an order's lines lie in the file. The last two are the hardest on memory. */
export const SHAPES = ['adjacent', 'scattered', 'single'] as const
export type Shape = (typeof SHAPES)[number]

const NAMES = ['Zoë', 'Łucja', 'Jørgen', 'Amara', 'Mateo', 'Priya', 'Chen', 'Noor']
const ROLES = ['', '', 'premium', 'auditor', 'billing_member|hiring_member', 'auditor@2099-01-31T17:00:00Z']
const LINES_PER_ORDER = 3

function* userLines(users: number): Generator<string> {
  const random = seededRandom(1)
  yield 'email,name,title,roles'
  for (let user = 0; user < users; user++) {
    const roles = user === 0 ? 'admin' : random.pick(ROLES)
    yield `person${user}@example.com,${random.pick(NAMES)} ${random.below(1e9).toString(36)},Buyer,${roles}`
  }
}

function* orderLines(users: number, lines: number, shape: Shape): Generator<string> {
  const random = seededRandom(2)
  const orders = Math.ceil(lines / LINES_PER_ORDER)
  yield 'order_number,customer_email,placed_at,currency,payment_method,product,category,quantity,unit_price'
  for (let line = 0; line < lines; line++) {
    const order = { adjacent: Math.floor(line / LINES_PER_ORDER), scattered: line % orders, single: line }[
      shape
    ]
    const placed = new Date(Date.UTC(2023, 0, 1) + order * 61_000).toISOString()
    const item = `"Article ${random.below(1e9).toString(36)}, boxed",Shelf ${random.below(20)}`
    const price = `${random.below(500)}.${10 + random.below(90)}`
    yield `A-${String(order).padStart(7, '0')},person${(order * 7919) % users}@example.com,${placed},USD,Invoice,${item},${1 + random.below(5)},${price}`
  }
}

/** Writes users.csv and orders.csv, with ten order lines for each user. */
export async function writeInput(folder: string, users: number, shape: Shape): Promise<void> {
  const files = { users: userLines(users), orders: orderLines(users, users * 10, shape) }
  for (const [name, lines] of Object.entries(files)) {
    await pipeline(
      function* () {
        for (const some of batches(lines, 1000)) yield `${some.join('\n')}\n`
      },
      createWriteStream(`${folder}/${name}.csv`),
    )
  }
}
