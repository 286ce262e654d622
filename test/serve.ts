import { once } from 'node:events'
import { createServer, type RequestListener } from 'node:http'
import type { AddressInfo } from 'node:net'
import { text } from 'node:stream/consumers'
import { onTestFinished } from 'vitest'
import { TEST_URL } from './client.ts'
import type { Company } from './company.ts'

/** Serves on a free port of this machine, until `stop` or the end of the test. */
export async function listen(listener: RequestListener) {
  const server = createServer(listener).listen(0, '127.0.0.1')
  await once(server, 'listening')
  const stop = () => void server.close().closeAllConnections()
  onTestFinished(stop)
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, stop }
}

/** A company's API, for programs that post to it. */
export function listenerOf({ api }: Company): RequestListener {
  return async (request, response) => {
    const init = {
      method: 'POST',
      headers: request.headers as Record<string, string>,
      body: await text(request),
    }
    const answer = await api.fetch(new Request(TEST_URL + request.url, init))
    response.writeHead(answer.status, Object.fromEntries(answer.headers)).end(await answer.text())
  }
}
