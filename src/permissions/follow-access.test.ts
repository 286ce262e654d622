import { randomUUID } from 'node:crypto'
import { setImmediate as nextTurn } from 'node:timers/promises'
import { ApolloClient, ApolloLink, InMemoryCache } from '@apollo/client'
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest'
import { followAccess } from './index.ts'

beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] }))
afterEach(() => void vi.useRealTimers())

const eventOf = (userId, ...permissions) =>
  `event: next\r\ndata: ${JSON.stringify({ data: { accessChanged: { userId, permissions } } })}\r\n\r\n`

/** Follows a network on which the test writes the bytes. */
function follow(channel = randomUUID()) {
  const connections = []
  const listeners = { onChange: vi.fn(), onError: vi.fn() }
  const fetch = async (_url, { signal }) =>
    new Response(new ReadableStream({ start: (wire) => void connections.push({ wire, signal }) }), {
      headers: { 'content-type': 'text/event-stream' },
    })
  const client = new ApolloClient({ cache: new InMemoryCache(), link: ApolloLink.empty() })
  onTestFinished(followAccess(client, { fetch, channel, ...listeners }))
  function send(text) {
    for (const byte of Buffer.from(text)) connections.at(-1).wire.enqueue(Uint8Array.of(byte))
    return nextTurn()
  }
  return { connections, send, ...listeners }
}

test('events are read however the network cuts them, and a repeated one is no change', async () => {
  const { send, onChange } = follow()
  await send(`:\n\n${eventOf('é', 'a', 'b')}${eventOf('é', 'b', 'a')}${eventOf('é', 'a')}`)
  expect(onChange.mock.calls).toEqual([[{ userId: 'é', permissions: ['a'], userChanged: false }]])
})

test('a connection that only pings is kept, and one that goes silent is replaced', async () => {
  const { connections, send, onError } = follow()
  await vi.advanceTimersByTimeAsync(25_000)
  await send(':\n\n')
  await vi.advanceTimersByTimeAsync(25_000)
  expect(connections).toHaveLength(1)
  await vi.advanceTimersByTimeAsync(6_000)
  expect(connections.map(({ signal }) => signal.aborted)).toEqual([true, false])
  expect(onError.mock.calls).toEqual([[new Error('The server has gone silent.')]])
})

test('while nobody is signed in, the server is asked only twice a minute', async () => {
  const { connections, send } = follow()
  await send(eventOf(null))
  connections[0].wire.close()
  await vi.advanceTimersByTimeAsync(29_000)
  expect(connections).toHaveLength(1)
  await vi.advanceTimersByTimeAsync(2_000)
  expect(connections).toHaveLength(2)
})

test('the connection is taken back from a tab that has frozen', async () => {
  const channel = randomUUID()
  const { connections } = follow(channel)
  const frozen = new BroadcastChannel(`roledesk access /graphql ${channel}`)
  onTestFinished(() => frozen.close())
  frozen.postMessage({ kind: 'holding', rank: Date.now() + 10 })
  await new Promise((yielded) => connections[0].signal.addEventListener('abort', yielded))
  await vi.advanceTimersByTimeAsync(2_400)
  expect(connections).toHaveLength(1)
  await vi.advanceTimersByTimeAsync(200)
  expect(connections).toHaveLength(2)
})
