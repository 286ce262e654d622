import { setTimeout as sleep } from 'node:timers/promises'
import { type Endpoint, send } from '../http.ts'
import { median, percentile, type Rounds } from '../measure.ts'
import { reportLine, reportRatio } from '../report.ts'
import { sender, steadily } from './load.ts'
import type { Questions } from './questions.ts'
import { changeRoles } from './rates.ts'

export const CHECKS_A_SECOND = 500
const IDLE_MILLISECONDS = 3000
const IDLE_ROUNDS = 5
const IMPORTED = 50_000
const IN_BULK = 10_000

function newUsers(round: number): string {
  const lines = Array.from(
    { length: IMPORTED },
    (_, nth) => `new.${round}.${nth}@example.com,New ${nth},premium`,
  )
  return ['email,name,roles', ...lines].join('\n')
}

export function peopleInBulk({ all }: Questions): string[] {
  return all
    .filter(({ roles }) => !roles.includes('admin'))
    .slice(-IN_BULK)
    .map(({ userId }) => userId)
}

/** How long checks take while something large is written, against how long they take otherwise. */
export async function reportStalls(server: Endpoint, questions: Questions): Promise<void> {
  const userIds = peopleInBulk(questions)
  const works: [name: string, rounds: number, prepare: (round: number) => () => Promise<unknown>][] = [
    ['a bulk change of 10,000', 6, (round) => () => changeRoles(server, userIds, round % 2 === 0)],
    [
      'an import of 50,000',
      3,
      (round) => send.bind(null, server, '/files/import/users', newUsers(round), 'POST'),
    ],
  ]
  const timesDuring = (work: () => Promise<unknown>): Promise<number[]> =>
    steadily(CHECKS_A_SECOND, sender(server, questions.authzen), work)

  // All before the first write, whose aftermath would make the idle server look slow.
  const idle: number[] = []
  while (idle.length < IDLE_ROUNDS)
    idle.push(percentile(await timesDuring(() => sleep(IDLE_MILLISECONDS)), 0.99))

  for (const [name, count, prepare] of works) {
    const rounds: Rounds = { of: [], against: [] }
    let slowest = 0
    for (let round = 0; round < count; round++) {
      const work = prepare(round)
      await timesDuring(() => sleep(IDLE_MILLISECONDS))
      rounds.against.push(median(idle))
      const times = await timesDuring(work)
      rounds.of.push(percentile(times, 0.99))
      slowest = Math.max(slowest, percentile(times, 1))
    }
    reportRatio(`p99 of checks during ${name}, against idle`, rounds, 'ms', { atMost: 20 })
    reportLine('  the slowest of them', `${slowest.toFixed(0)} ms`, null)
  }
}
