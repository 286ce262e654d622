import type { ServerResponse } from 'node:http'
import type { Events } from '../../api/index.ts'

/** A comment, so that proxies and clients can tell a quiet stream from a dead one. */
const SIGN_OF_LIFE = ':\n\n'
const BETWEEN_SIGNS = 12_000

/** Until the last event, or until the client has gone. */
export async function sendEvents(response: ServerResponse, events: Events): Promise<void> {
  if (response.destroyed) return events.stop()
  const timer = setInterval(signOfLife, BETWEEN_SIGNS, response)
  response.on('close', () => {
    clearInterval(timer)
    events.stop()
  })
  // Sent alone, the headers become one string. Node would otherwise keep their fifty pieces while the stream is open.
  response.flushHeaders()
  signOfLife(response)
  while (!response.destroyed && !response.writableEnded) {
    const { text, isLast } = await events.next()
    if (isLast) response.end(text)
    // A client that does not read is sent nothing more, so nothing piles up for it.
    else if (!response.write(text)) await new Promise((drained) => response.once('drain', drained))
  }
}

function signOfLife(response: ServerResponse): void {
  if (!response.writableNeedDrain && !response.writableEnded) response.write(SIGN_OF_LIFE)
}
