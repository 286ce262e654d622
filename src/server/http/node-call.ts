import { randomUUID } from 'node:crypto'
import type { IncomingMessage, ServerResponse } from 'node:http'
import type { Call, Reply } from '../../api/index.ts'
import { sendEvents } from './send-events.ts'

export function callOf(request: IncomingMessage, url: string): Call {
  const mark = url.indexOf('?')
  return {
    method: request.method ?? 'GET',
    path: mark < 0 ? url : url.slice(0, mark),
    query: mark < 0 ? '' : url.slice(mark + 1),
    header: (name) => request.headers[name]?.toString() ?? null,
    body: (most) => bodyOf(request, most),
    requestId: randomUUID(),
    trace: {},
  }
}

/** What comes after too much is read and dropped, so that the client hears why. */
function bodyOf(request: IncomingMessage, most: number): Promise<Uint8Array | null> {
  return new Promise((resolve, reject) => {
    const cutShort = (): void => reject(new Error('The connection closed.'))
    if (request.destroyed) return cutShort()
    const chunks: Buffer[] = []
    let length = 0
    request
      .on('data', (chunk: Buffer) => {
        length += chunk.length
        if (length > most) resolve(null)
        else chunks.push(chunk)
      })
      .on('end', () => resolve(Buffer.concat(chunks)))
      .on('close', () => request.readableEnded || cutShort())
  })
}

/** Answers depend on who asks, so no cache on the way may keep one. */
export function sendReply(
  response: ServerResponse,
  call: Call,
  { status, headers, body, events }: Reply,
): void {
  // A request that was too slow has had its answer.
  if (response.headersSent) return
  response.statusCode = status
  response.setHeader('cache-control', 'no-store').setHeader('x-request-id', call.requestId)
  for (const name in headers) response.setHeader(name, headers[name] ?? '')
  if (events) void sendEvents(response, events)
  else response.end(body)
}
