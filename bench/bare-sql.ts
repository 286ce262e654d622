import pg from 'pg'
import { createApi } from '../src/api/api.ts'
import { defaultPolicy } from '../src/policy/index.ts'
import { closeStore, openStore } from '../src/server/database/open-store.ts'
import { nodeServices } from '../src/server/host.ts'
import type { Company } from './companies.ts'
import { scattered } from './contenders.ts'
import type { Task } from './measure.ts'

/** Records the SQL that the API runs for each request, and gives a task that sends just that through the driver. */
export async function bareSql(
  { location, token }: Company,
  bodies: string[],
  signal: AbortSignal,
): Promise<Task> {
  const names = new Map<string, string>()
  const requests: pg.QueryConfig[][] = []
  const store = await openStore(location, ({ query: { sql, parameters } }) => {
    if (!sql.startsWith('select')) return
    names.set(sql, names.get(sql) ?? `statement${names.size}`)
    requests.at(-1)?.push({ name: names.get(sql), text: sql, values: [...parameters] })
  })
  const api = createApi(nodeServices({ ...store, policy: defaultPolicy, now: Date.now }, 'http://127.0.0.1'))
  const headers = { 'content-type': 'application/json', authorization: `Bearer ${token}` }
  for (const body of bodies) {
    requests.push([])
    await api.fetch(new Request('http://127.0.0.1/graphql', { method: 'POST', headers, body }))
  }
  await closeStore(store)

  const pool = new pg.Pool({ connectionString: location })
  pool.on('error', () => undefined)
  signal.addEventListener('abort', () => pool.end())
  return async (nth) => {
    for (const statement of scattered(requests, nth)) await pool.query(statement)
  }
}
