import type { Plugin, ViteDevServer } from 'vite'
import type { DevApi, startDevApi } from './dev.ts'

/** Serves the real API from Vite's own process, and starts it afresh when its source changes. */
export function devApi(): Plugin {
  let running: { start: unknown; api: Promise<DevApi> } | undefined

  async function currentApi(server: ViteDevServer): Promise<DevApi> {
    const start: typeof startDevApi = (await server.ssrLoadModule('/src/server/dev.ts')).startDevApi
    if (running?.start !== start) {
      running?.api.then((stale) => stale.close()).catch(() => undefined)
      running = { start, api: start(server.resolvedUrls?.local[0]?.replace(/\/$/, '') ?? '') }
    }
    return running.api
  }

  return {
    name: 'roledesk:dev-api',
    apply: 'serve',
    transformIndexHtml: () => [{ tag: 'base', attrs: { href: '/' }, injectTo: 'head-prepend' }],
    configureServer(server): void {
      const { logger } = server.config
      server.httpServer?.once('listening', () => {
        currentApi(server)
          .then((api) => api.wayIn())
          .then((line) => line && logger.info(`\n  ${line}\n`))
          .catch((error: Error) => logger.error(error.message))
      })
      server.middlewares.use((request, response, next) => {
        currentApi(server).then(
          (api) => (api.handles(request.url?.split('?')[0] ?? '') ? api.listener(request, response) : next()),
          next,
        )
      })
    },
  }
}
