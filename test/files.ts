import { expect } from 'vitest'
import type { ImportReport } from '../src/api/domains/files/report.ts'
import type { Client } from './client.ts'
import { createCompany } from './company.ts'

type Body = string | Uint8Array
type Query = Record<string, string>

/** A client's imports and exports, over HTTP. */
export function filesOf(client: Client) {
  const post = (kind: string, body: Body, query: Query = {}, headers = {}) =>
    client.fetch(`/files/import/${kind}?${new URLSearchParams(query)}`, {
      method: 'POST',
      body: Buffer.from(body),
      headers,
    })
  const get = (kind: string, query: Query = {}) =>
    client.fetch(`/files/export/${kind}?${new URLSearchParams(query)}`)

  /** The report, whatever its outcome. */
  async function send(kind: string, body: Body, query?: Query): Promise<ImportReport> {
    const { report, errors } = await (await post(kind, body, query)).json()
    expect(errors).toBeUndefined()
    return report
  }

  /** The file, with its byte-order mark. */
  async function text(kind: string, query?: Query) {
    const response = await get(kind, query)
    expect(response.status).toBe(200)
    return Buffer.from(await response.arrayBuffer()).toString()
  }

  return {
    post,
    get,
    send,
    text,
    /** The report of an import that must succeed. */
    async load(kind: string, body: Body, query?: Query) {
      const report = await send(kind, body, query)
      expect(report).toMatchObject({ problems: [], questions: [], outcome: 'imported' })
      return report
    },
    /** The problems of an import that must be refused, each as `line column value: cause`. */
    async problems(kind: string, body: Body, query?: Query) {
      const { outcome, problems } = await send(kind, body, query)
      expect(outcome).toBe('refused')
      return problems.map(
        ({ line, column, value, cause }) => `${[line, column, value].filter(Boolean).join(' ')}: ${cause}`,
      )
    },
    async records(kind: string, filter = {}): Promise<Record<string, string | number | null>[]> {
      return JSON.parse(await text(kind, { format: 'json', filter: JSON.stringify(filter) }))
    },
  }
}

/** A company whose one user, Ada, is its administrator. */
export async function companyWithFiles(options?: Parameters<typeof createCompany>[0]) {
  const company = await createCompany(options)
  const admin = await company.addUser({ name: 'Ada', email: 'ada@example.com', roles: ['admin'] })
  return {
    company,
    admin,
    files: filesOf(admin),
    /** The imports and exports of a token of Ada's that has only these permissions. */
    filesWith: async (...scope: string[]) => filesOf(await company.tokenFor(admin, { scope })),
  }
}

/** The code and message of a route's refusal. */
export async function refusalOf(response: Promise<Response>) {
  const [{ message, extensions }] = (await (await response).json()).errors
  return { status: (await response).status, message, ...extensions }
}
