import { ok } from 'node:assert'
import { type ClientRequest, request } from 'node:http'
import { setTimeout as sleep } from 'node:timers/promises'
import { COMMAND_LINE, issueToken, transact } from '../../src/api/index.ts'
import { loadPeople } from '../../src/api/ledger/evaluator/people.ts'
import { withCore } from '../../src/server/cli/command.ts'
import { type Endpoint, operation } from '../http.ts'
import { millisecondsOf, type Rounds } from '../measure.ts'
import { reportRatio } from '../report.ts'
import type { Questions } from './questions.ts'
import { roleChanger } from './rates.ts'

const STREAMS = 2000
const ROUNDS = 5
const CHANGES = 100

/** A token each for the first active people of the questions, who are also those whose roles change. */
export function tokensFor(location: string, { all }: Questions): Promise<string[]> {
  return withCore({ db: location }, (core) =>
    transact(core, COMMAND_LINE, async (tx) => {
      const people = await loadPeople(
        tx,
        all.slice(0, 2 * STREAMS).map(({ userId }) => userId),
      )
      const tokens: string[] = []
      for (const person of people.filter(({ status }) => status === 'ACTIVE').slice(0, STREAMS))
        tokens.push((await issueToken(tx, person, { name: 'Stream', scope: null, expiresAt: null })).secret)
      return tokens
    }),
  )
}

/** Resolves at the stream's first event. */
function subscribe(url: string, token: string, onLaterEvent: () => void): Promise<ClientRequest> {
  const headers = {
    'content-type': 'application/json',
    accept: 'text/event-stream',
    authorization: `Bearer ${token}`,
  }
  return new Promise((opened, failed) => {
    let isOpen = false
    const outgoing = request(`${url}/graphql`, { method: 'POST', headers, agent: false }, (response) =>
      response
        .on('error', () => undefined)
        .on('data', (text: Buffer) => {
          if (!text.includes('"permissions"')) return
          if (isOpen) onLaterEvent()
          isOpen = true
          opened(outgoing)
        }),
    )
    outgoing.on('error', failed).end(operation('subscription { accessChanged { permissions } }'))
  })
}

/** One for each token. What it gives closes them. */
export async function openStreams(
  server: Endpoint,
  tokens: string[],
  onLaterEvent: () => void = () => undefined,
): Promise<() => void> {
  const streams: ClientRequest[] = []
  for (const token of tokens) streams.push(await subscribe(server.url, token, onLaterEvent))
  return () => {
    for (const stream of streams) stream.destroy()
  }
}

export async function reportStreams(server: Endpoint, location: string, questions: Questions): Promise<void> {
  const tokens = await tokensFor(location, questions)
  const change = roleChanger(server, questions)
  // The mean, so that work which a change leaves behind counts against the changes that it holds up.
  async function timeOfChanges(): Promise<number> {
    const all = await millisecondsOf(async () => {
      for (let made = 0; made < CHANGES; made++) await change()
    })
    return all / CHANGES
  }

  const rounds: Rounds = { of: [], against: [] }
  let heard = 0
  await timeOfChanges()
  for (let round = 0; round < ROUNDS; round++) {
    rounds.against.push(await timeOfChanges())
    const close = await openStreams(server, tokens, () => heard++)
    rounds.of.push(await timeOfChanges())
    // A grant that is revoked at once may go unheard, so the round ends on one that stands for a while.
    await change()
      .then(() => sleep(1000))
      .then(change)
    close()
    await sleep(1000)
  }
  ok(heard > 0, 'No stream heard of a change.')
  reportRatio('a role change with 2,000 subscriptions, against none', rounds, 'ms', { atMost: 2 })
}
