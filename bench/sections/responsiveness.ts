import { setTimeout as sleep } from 'node:timers/promises'
import { company, KINDS, whileServing } from '../companies.ts'
import { type Endpoint, operation, send } from '../http.ts'
import { millisecondsOf, percentile, type Rounds } from '../measure.ts'
import { heading, reportRatio } from '../report.ts'

const ROUNDS = 3
const SAMPLES = 200
const PAUSE = 10

const LONG_READS: Record<string, [path: string, body?: string]> = {
  'a whole-history report': [
    '/graphql',
    operation(
      '{ sales(period: { from: "2000-01-01", to: "2030-01-01" }, currency: "USD") { total { value { amount } } } }',
    ),
  ],
  'a count': ['/graphql', operation('{ orders(filter: { categoryIn: ["Kitchen"] }) { totalCount } }')],
  'an export': ['/files/export/orders'],
}

/** Requests leave on a timetable, not after the last answer: a stalled server must show in every one that it delays. */
async function p95OfMe(server: Endpoint): Promise<number> {
  const times: Promise<number>[] = []
  while (times.length < SAMPLES) {
    times.push(millisecondsOf(() => send(server, '/graphql', operation('{ me { id name } }'))))
    await sleep(PAUSE)
  }
  return percentile(await Promise.all(times), 0.95)
}

/** Asks again as soon as it is answered, reads as fast as it can and keeps nothing, until the signal fires. */
async function keepBusy(
  { url, token }: Endpoint,
  [path, body]: [string, string?],
  signal: AbortSignal,
): Promise<void> {
  const headers = { 'content-type': 'application/json', authorization: `Bearer ${token}` }
  while (!signal.aborted) {
    const response = await fetch(url + path, { method: body ? 'POST' : 'GET', headers, body })
    if (!response.ok) throw new Error(`${path} answered ${response.status}: ${await response.text()}`)
    for await (const _ of response.body ?? []) if (signal.aborted) break
  }
}

export async function responsiveness(): Promise<void> {
  for (const kind of KINDS) {
    await whileServing(await company(kind, 'large'), async (server) => {
      heading(`p95 of \`me\` during a long read against idle, on ${kind}`)
      await p95OfMe(server)
      for (const [name, read] of Object.entries(LONG_READS)) {
        const rounds: Rounds = { of: [], against: [] }
        for (let round = 0; round < ROUNDS; round++) {
          rounds.against.push(await p95OfMe(server))
          const sampled = new AbortController()
          const [p95] = await Promise.all([
            p95OfMe(server).finally(() => sampled.abort()),
            keepBusy(server, read, sampled.signal),
          ])
          rounds.of.push(p95)
        }
        reportRatio(`during ${name}`, rounds, 'ms', { atMost: 10 })
      }
    })
  }
}
