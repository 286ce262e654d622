import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { roledesk, type Server, startServer } from '../built.ts'
import { DROPPED_ROLE, type Moment, nodesOf, OWNER, PEOPLE, storedFile } from './answers.ts'

const DAY = 86_400_000

export type Stage = ReturnType<typeof createStage>
type Variables = Record<string, unknown>

/** A build's command line and server on a clock that moves one day for each step, and stands still within it. */
export function createStage(folder: string) {
  const [db, clock, policy] = [join(folder, 'company.db'), join(folder, 'clock'), join(folder, 'policy.json')]
  const preload = `import { readFileSync } from 'node:fs'; Date.now = () => Number(readFileSync(${JSON.stringify(clock)}))`
  process.env.NODE_OPTIONS = `--import=data:text/javascript,${encodeURIComponent(preload)}`
  process.env.ROLEDESK_POLICY = policy

  const moments: Moment[] = []
  const endDates = new Set<number>()
  const sessions = new Map<string, string>()
  let now = Date.parse('2025-01-05T09:00:00Z')
  let server: Server | undefined
  let reader = ''

  function setClock(instant: number) {
    now = instant
    writeFileSync(clock, String(now))
  }

  async function request(headers: Record<string, string>, query: string, variables?: Variables) {
    const response = await fetch(`${server?.url}/graphql`, {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...headers },
      body: JSON.stringify({ query, variables }),
    })
    const session = response.headers.get('set-cookie')?.match(/^roledesk_session=([^;]+)/)?.[1]
    return { ...(await response.json()), session }
  }

  async function succeed(...args: Parameters<typeof request>) {
    const answer = await request(...args)
    if (answer.errors) throw new Error(`${args[1]}: ${JSON.stringify(answer.errors)}`)
    return answer
  }

  async function observe(label: string) {
    if (!reader) return
    const { permissions, users } = await stage.read(PEOPLE)
    const names = permissions.map(({ name }: { name: string }) => name)
    moments.push({ at: new Date(now).toISOString(), label, permissions: names, people: nodesOf(users) })
  }

  const stage = {
    db,
    moments,
    request,
    now: () => now,
    run: (...args: string[]) => roledesk(...args, '--db', db),
    stop: async () => void (await server?.stop()),
    /** Starts the server again: with the stored policy, or with what it had or lacked earlier. */
    async serve({ nightShift = false, refunds = true, location = db } = {}) {
      const { permissions, roles } = JSON.parse(readFileSync(storedFile('policy.json'), 'utf8'))
      if (nightShift) roles[DROPPED_ROLE] = { title: 'Night shift', permissions: ['open_till'] }
      if (!refunds) delete permissions.approve_refund
      writeFileSync(policy, JSON.stringify({ permissions, roles }))
      await server?.stop()
      server = await startServer(['--db', location, '--rate-limit', '0'])
    },
    async step(label: string, act: () => Promise<unknown>, daysLater = 1) {
      const next = now + daysLater * DAY
      for (const end of [...endDates].filter((at) => at > now && at < next).sort()) {
        for (const instant of [end - 1, end]) {
          setClock(instant)
          await observe('an end date')
        }
      }
      setClock(next - 1)
      await observe(`before: ${label}`)
      setClock(next)
      await act()
      reader ||= await stage.run('token', OWNER)
      await observe(label)
    },
    /** An end date, at which the company is observed too. */
    inDays(days: number) {
      endDates.add(now + days * DAY)
      return new Date(now + days * DAY).toISOString()
    },
    async import(kind: string, ...lines: string[]) {
      const file = join(folder, `${kind}.csv`)
      writeFileSync(file, lines.join('\n'))
      await stage.run('import', kind, file)
    },
    async follow(link: string) {
      const query = 'mutation ($token: String!) { signInWithLink(token: $token) { email } }'
      const { data, session } = await succeed({}, query, { token: secretOf(link) })
      sessions.set(data.signInWithLink.email, session)
    },
    async sessionOf(email: string) {
      const { data } = await request({ cookie: `roledesk_session=${sessions.get(email)}` }, '{ me { id } }')
      if (!data?.me) await stage.follow(await stage.run('link', email))
      return sessions.get(email) ?? ''
    },
    /** Asks as the user with this address, signed in; or with this API token. */
    async as(who: string, query: string, variables?: Variables) {
      const headers: Record<string, string> = who.includes('@')
        ? { cookie: `roledesk_session=${await stage.sessionOf(who)}` }
        : { authorization: `Bearer ${who}` }
      return (await succeed(headers, query, variables)).data
    },
    read: async (query: string, variables?: Variables) =>
      (await succeed({ authorization: `Bearer ${reader}` }, query, variables)).data,
  }
  setClock(now)
  return stage
}

export function secretOf(link: string) {
  return new URL(link).hash.slice(1)
}
