import { deepStrictEqual } from 'node:assert'
import { bareSql } from '../bare-sql.ts'
import { company, whileServing } from '../companies.ts'
import { contender, OURS, POSTGRAPHILE, startPeer } from '../contenders.ts'
import { rateOf } from '../measure.ts'
import { heading, reportRatio } from '../report.ts'

const ROUNDS = 5
const SECONDS = 4

export async function throughput(): Promise<void> {
  const large = await company('postgres', 'large')
  const finished = new AbortController()
  const { signal } = finished
  await whileServing(large, async (server) => {
    const ours = await contender(server, OURS)
    const apollo = await contender(await startPeer('apollo', large.location, signal), OURS)
    const postgraphile = await contender(
      await startPeer('postgraphile', large.location, signal),
      POSTGRAPHILE,
    )
    for (const peer of [apollo, postgraphile])
      deepStrictEqual(peer.rows, ours.rows, 'The contenders return different rows.')

    const tasks = [ours.task, apollo.task, postgraphile.task, await bareSql(large, ours.bodies, signal)]
    const rates = tasks.map((): number[] => [])
    for (const task of tasks) await rateOf(task, SECONDS)
    for (let round = 0; round < ROUNDS; round++) {
      for (const [index, task] of tasks.entries()) rates[index]?.push(await rateOf(task, SECONDS))
    }

    const against = (index: number): { of: number[]; against: number[] } => ({
      of: rates[0] ?? [],
      against: rates[index] ?? [],
    })
    heading(`50 orders with customer and items, on PostgreSQL (${ours.rows.length} rows agree)`)
    reportRatio('against Apollo Server 5 + DataLoader', against(1), 'requests/s', { atLeast: 3.6 })
    reportRatio('against PostGraphile 5', against(2), 'requests/s', { atLeast: 1.6 })
    reportRatio('against our SQL sent straight through the driver', against(3), 'requests/s', null)
  }).finally(() => finished.abort())
}
