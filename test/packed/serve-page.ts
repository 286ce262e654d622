import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { onTestFinished } from 'vitest'

/** Serves the rendered page, its bundle, and the real API as this user. */
export async function servePage(project, html, user) {
  const document = `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">
    <link rel="stylesheet" href="/bundle.css"><main>${html.trim()}</main><script type="module" src="/bundle.js"></script>`
  const server = createServer(async (request, response) => {
    if (request.url === '/') return response.setHeader('content-type', 'text/html').end(document)
    if (request.url !== '/graphql') {
      const [file, type] = request.url === '/bundle.css' ? ['bundle.css', 'css'] : ['bundle.js', 'javascript']
      return response.setHeader('content-type', `text/${type}`).end(readFileSync(join(project, file)))
    }
    const headers = { accept: request.headers.accept, 'content-type': 'application/json' }
    const body = Buffer.concat(await request.toArray()).toString()
    const answer = await user.fetch('/graphql', { method: 'POST', headers, body })
    const reader = answer.body.getReader()
    response.setHeader('content-type', answer.headers.get('content-type')).on('close', () => reader.cancel())
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read())
      response.write(chunk.value)
    response.end()
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => {
    server.close().closeAllConnections()
  })
  return server.address().port
}
