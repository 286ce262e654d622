import type { RequestListener } from 'node:http'
import { createApi, recordPolicy } from '../api/index.ts'
import { defaultPolicy } from '../policy/index.ts'
import { closeStore, openStore } from './database/open-store.ts'
import { nodeServices } from './host.ts'
import { readPolicy } from './policy-file.ts'
import { prepareDemo, wayIn } from './welcome.ts'

export interface DevApi {
  handles(path: string): boolean
  listener: RequestListener
  wayIn(): Promise<string | null>
  close(): Promise<void>
}

/** The API for `npm run dev`: on the demo company, unless ROLEDESK_DB names another database. */
export async function startDevApi(publicUrl: string): Promise<DevApi> {
  const { ROLEDESK_DB, ROLEDESK_POLICY } = process.env
  const policy = ROLEDESK_POLICY ? await readPolicy(ROLEDESK_POLICY) : defaultPolicy
  const core = { ...(await openStore(ROLEDESK_DB || 'roledesk-demo.db')), policy, now: Date.now }
  if (!ROLEDESK_DB) await prepareDemo(core)
  await recordPolicy(core)
  const api = createApi(nodeServices(core, publicUrl))
  return {
    handles: api.handles,
    listener: (request, response) => api.listener(request, response, {}),
    wayIn: () => wayIn(core, publicUrl, !ROLEDESK_DB),
    close: () => closeStore(core),
  }
}
