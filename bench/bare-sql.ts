import pg from 'pg'
import { createApi } from '../src/api/api.ts'
import { defaultPolicy } from '../src/policy/index.ts'
import { closeStore, openStore } from '../src/server/database/open-store.ts'
import { pipelining } from '../src/server/database/pipeline.ts'
import { nodeServices } from '../src/server/host.ts'
import type { Company } from './companies.ts'
import { scattered } from './contenders.ts'
import type { Task } from './measure.ts'

/** Records the SQL that the API runs for each request, and gives a task that sends just that, as the server would. */
export async function bareSql(
  { location, token }: Company,
  bodies: string[],
  signal: AbortSignal,
): Promise<Task> {
  const requests: { sql: string; parameters: readonly unknown[] }[][] = []
  const store = await openStore(location, ({ query }) => {
    if (query.sql.startsWith('select')) requests.at(-1)?.push(query)
  })
  const api = createApi(nodeServices({ ...store, policy: defaultPolicy, now: Date.now }, 'http://127.0.0.1'))
  const headers = { 'content-type': 'application/json', authorization: `Bearer ${token}` }
  for (const body of bodies) {
    requests.push([])
    await api.fetch(new Request('http://127.0.0.1/graphql', { method: 'POST', headers, body }))
  }
  await closeStore(store)

  const settings = { connectionString: location }
  const pool = new pg.Pool(settings).on('error', () => undefined)
  const driver = pipelining(pool, settings, () => Promise.resolve())
  signal.addEventListener('abort', () => driver.end())
  return async (nth) => {
    const client = await driver.connect()
    for (const { sql, parameters } of scattered(requests, nth)) await client.query(sql, [...parameters])
    client.release()
  }
}
