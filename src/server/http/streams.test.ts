import { pino } from 'pino'
import { expect, onTestFinished, test, vi } from 'vitest'
import { createCompany } from '../../../test/company.ts'
import { CHANGE_ROLES, roleChange, SET_ACTIVE } from '../../../test/operations.ts'
import { listen } from '../../../test/serve.ts'
import { createApi, LIMITS } from '../../api/index.ts'
import { requestHandler } from './handler.ts'

const WATCH = { operationName: 'Watch', query: 'subscription Watch { accessChanged { userId permissions } }' }
/** A query string keeps a request from the shorter way. */
const BY_YOGA = '/graphql?long'

async function site() {
  const company = await createCompany()
  const [admin, kim] = [await company.addUser({ roles: ['admin'] }), await company.addUser()]
  const seen = { byYoga: 0 }
  const api = createApi(company.services, [{ onRequestParse: () => void seen.byYoga++ }])
  const log = pino({ level: 'silent' })
  const { url } = await listen(requestHandler({ api, files: () => {}, publicUrl: 'http://localhost', log }))

  async function open(more: object, body: object = WATCH, path = '/graphql') {
    const headers = { 'content-type': 'application/json', accept: 'text/event-stream', ...more }
    const response = await fetch(url + path, { method: 'POST', headers, body: JSON.stringify(body) })
    const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader()
    const close = () => reader?.cancel().catch(() => {})
    onTestFinished(close)
    let text = ''
    /** All that has been sent, once it has `wanted` in it or has ended. */
    async function until(wanted?: string) {
      while (!wanted || !text.includes(wanted)) {
        const chunk = await reader?.read()
        if (!chunk || chunk.done) break
        text += chunk.value
      }
      return text
    }
    const { date, 'x-request-id': id, ...others } = Object.fromEntries(response.headers)
    return { head: [response.status, others, Boolean(id)], until, close }
  }
  await (await open({})).until()
  seen.byYoga = 0
  return { company, admin, kim, api, open, seen, asKim: { cookie: `roledesk_session=${kim.session}` } }
}

const withoutSignsOfLife = (text: string) => text.replaceAll(/^:\n\n/gm, '')

test('a subscription that has come before is served without Yoga, from its first event to its end, as Yoga would', async () => {
  const { company, admin, kim, api, open, seen, asKim } = await site()
  const byToken = { authorization: `Bearer ${(await company.tokenFor(kim)).token}` }
  const streams = [await open(asKim), await open(byToken)]
  expect(seen.byYoga).toBe(0)
  const expected = await open(asKim, WATCH, BY_YOGA)
  const allHear = (text?: string) => Promise.all([expected, ...streams].map(({ until }) => until(text)))

  await allHear('view_company_profile')
  await admin.query(CHANGE_ROLES, roleChange(kim, '+premium'))
  await allHear('view_premium_content')
  await admin.query(SET_ACTIVE, { id: kim.id, active: false })
  const [whole, ...others] = (await allHear()).map(withoutSignsOfLife)

  expect(whole).toMatch(/"userId":null.*\n\nevent: complete/)
  expect(others).toEqual([whole, whole])
  expect(streams.map(({ head }) => head)).toEqual([expected.head, expected.head])
  expect(expected.head[1]).toMatchObject({ 'cache-control': 'no-store' })
  expect(api.streams()).toBe(0)
})

test('a subscription that is refused, or unusual, gets the answer that Yoga gives', async () => {
  const { open, seen, asKim } = await site()
  const usual = LIMITS.streams
  Object.assign(LIMITS, { streams: 1 })
  onTestFinished(() => void Object.assign(LIMITS, { streams: usual }))
  await (await open(asKim)).until('userId')

  const cases: [headers: object, body: object, says: string, isKept: boolean][] = [
    [asKim, WATCH, 'LIMIT_EXCEEDED', true],
    [{ ...asKim, authorization: 'Bearer wrong' }, WATCH, '"userId":null', true],
    [{ ...asKim, 'sec-fetch-site': 'cross-site' }, WATCH, 'FORBIDDEN', false],
    [{ ...asKim, origin: 'http://elsewhere.example' }, WATCH, 'FORBIDDEN', false],
    [asKim, { ...WATCH, operationName: 'Other' }, 'errors', false],
    [asKim, { ...WATCH, variables: { text: '\0' } }, 'BAD_USER_INPUT', false],
    [asKim, { query: 'subscription { accessChanged { nothing } }' }, 'Cannot query field', false],
    [asKim, { query: '{ me { id } }' }, '"me"', false],
  ]
  for (const [headers, body, says, isKept] of cases) {
    async function answerAt(path: string) {
      const { head, until } = await open(headers, body, path)
      return { head, text: withoutSignsOfLife(await until()) }
    }
    const expected = await answerAt(BY_YOGA)
    expect(expected.text).toContain(says)
    seen.byYoga = 0
    expect(await answerAt('/graphql')).toEqual(expected)
    if (isKept) expect(seen.byYoga).toBe(0)
  }
})

test('a quiet stream gives a sign of life every 12 seconds, and is dropped when its client goes', async () => {
  const { api, open, asKim } = await site()
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] })
  onTestFinished(() => void vi.useRealTimers())
  const stream = await open(asKim)
  await stream.until('userId')
  expect(api.streams()).toBe(1)
  vi.advanceTimersByTime(12_000)
  expect(await stream.until('}\n\n:\n\n')).toMatch(/^:\n\nevent: next\ndata: .*\n\n:\n\n$/)

  await stream.close()
  await expect.poll(api.streams).toBe(0)
})
