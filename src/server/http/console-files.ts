import { readFileSync } from 'node:fs'
import type { RequestListener } from 'node:http'
import { join } from 'node:path'
import sirv from 'sirv'
import { Failure } from '../failure.ts'

const PAGE_HEADERS = { 'content-type': 'text/html; charset=utf-8', 'cache-control': 'no-cache' }

/** Serves the built console: its assets, and its one page at every other address. */
export function consoleFiles(folder: string, basePath: string): RequestListener {
  const page = readPage(folder).replace(
    '<head>',
    () => `<head><base href="${basePath.replaceAll('&', '&amp;')}/">`,
  )
  const assets = sirv(folder, {
    etag: true,
    brotli: true,
    gzip: true,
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
    function otherwise(): void {
      if (request.url?.startsWith('/assets/')) response.writeHead(404).end()
      else response.writeHead(200, PAGE_HEADERS).end(page)
    }
    // The file itself has no <base>.
    if (request.url?.startsWith('/index')) otherwise()
    else assets(request, response, otherwise)
  }
}

function readPage(folder: string): string {
  try {
    return readFileSync(join(folder, 'index.html'), 'utf8')
  } catch (error) {
    throw new Failure('The console has not been built. Run `npm run build`', error)
  }
}
