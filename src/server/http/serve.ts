import { once } from 'node:events'
import { fileURLToPath } from 'node:url'
import { createApi } from '../../api/api.ts'
import type { Core } from '../../api/services.ts'
import type { Terminal } from '../cli/command.ts'
import { nodeServices } from '../host.ts'
import { policyWarnings, prepareDemo, wayIn } from '../welcome.ts'
import { consoleFiles } from './console-files.ts'
import { listen } from './listen.ts'

export interface ServeSettings {
  host: string
  port: number
  url?: string
  demo: boolean
}

/** Serves until the process is asked to end. */
export async function serve(
  core: Core,
  settings: ServeSettings,
  { stdout, stderr }: Terminal,
): Promise<void> {
  if (settings.demo) await prepareDemo(core)
  for (const warning of await policyWarnings(core)) stderr.write(`${warning}\n`)

  const { server, url } = await listen(settings.host, settings.port)
  try {
    const publicUrl = settings.url ?? url
    const api = createApi(nodeServices(core, publicUrl))
    // Relative to the built server, which is one flat folder beside the built console.
    const folder = fileURLToPath(new URL(/* @vite-ignore */ '../console', import.meta.url))
    const files = consoleFiles(folder, new URL(publicUrl).pathname.replace(/\/$/, ''))
    server.on('request', (request, response) => {
      if (!api.handles(request.url?.split('?')[0] ?? '')) return files(request, response)
      return api.listener(request, response, { address: request.socket.remoteAddress })
    })

    const invitation = await wayIn(core, publicUrl, settings.demo)
    stdout.write(`Roledesk is listening on ${url}\n${invitation ? `${invitation}\n` : ''}`)
    await Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')])
  } finally {
    server.close()
    server.closeAllConnections()
  }
}
