import { existsSync, readFileSync } from 'node:fs'
import { roledesk, startServer } from '../test/built.ts'
import { ADMIN, type Company, type Kind, settle } from './companies.ts'
import { oldCompany } from './old-company.ts'

interface Start {
  milliseconds: number
  /** The server's peak resident memory. Only Linux tells it. */
  megabytes: number | null
}

export type Upgraded = Company & { first: Start; second: Start }

const upgraded = new Map<Kind, Upgraded>()

/** The company with the long log, upgraded by a server's start when it is first asked for. */
export async function upgradedCompany(kind: Kind): Promise<Upgraded> {
  const known = upgraded.get(kind)
  if (known) return known
  const location = await oldCompany(kind, { withLog: true })
  const [first, second] = [await start(location), await start(location)]
  const made = { location, first, second, token: await roledesk('token', ADMIN, '--db', location) }
  if (kind === 'postgres') await settle(location)
  upgraded.set(kind, made)
  return made
}

async function start(location: string): Promise<Start> {
  const begun = performance.now()
  const server = await startServer(['--db', location])
  const milliseconds = performance.now() - begun
  const status = `/proc/${server.pid}/status`
  const peak = existsSync(status) && readFileSync(status, 'utf8').match(/^VmHWM:\s*(\d+)/m)?.[1]
  await server.stop()
  return { milliseconds, megabytes: peak ? Number(peak) / 1024 : null }
}
