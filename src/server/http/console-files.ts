import { readFileSync } from 'node:fs'
import type { RequestListener } from 'node:http'
import { join } from 'node:path'
import sirv from 'sirv'
import { Failure } from '../failure.ts'

/** Serves the built console: its assets, and its one page at every other address. */
export function consoleFiles(folder: string, basePath: string): RequestListener {
  const page = readPage(folder).replace('<head>', `<head><base href="${basePath}/">`)
  const assets = sirv(folder, {
    etag: true,
    extensions: [],
    setHeaders(response, path) {
      // Their names change with their content.
      if (path.startsWith('/assets/'))
        response.setHeader('cache-control', 'public, max-age=31536000, immutable')
    },
  })

  return (request, response) => {
    if (request.method !== 'GET' && request.method !== 'HEAD') {
      response.writeHead(405, { allow: 'GET, HEAD' }).end()
      return
    }
    assets(request, response, () => {
      if (request.url?.startsWith('/assets/')) response.writeHead(404).end()
      else
        response
          .writeHead(200, { 'content-type': 'text/html; charset=utf-8', 'cache-control': 'no-cache' })
          .end(page)
    })
  }
}

function readPage(folder: string): string {
  try {
    return readFileSync(join(folder, 'index.html'), 'utf8')
  } catch (error) {
    throw new Failure('The console has not been built. Run `npm run build`', error)
  }
}
