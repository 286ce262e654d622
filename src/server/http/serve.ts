import { once } from 'node:events'
import type { RequestListener } from 'node:http'
import { fileURLToPath } from 'node:url'
import type { LevelWithSilent } from 'pino'
import {
  type Api,
  type ChangeNotices,
  type Core,
  createApi,
  type Log,
  pollChanges,
  recordPolicy,
} from '../../api/index.ts'
import type { Terminal } from '../cli/command.ts'
import { useCompiledQueries } from '../compiled-queries.ts'
import { writerFor } from '../database/open-store.ts'
import { openScratchOnThread } from '../database/scratch.ts'
import { nodeServices } from '../host.ts'
import { policyWarnings, policyWatch } from '../policy-warnings.ts'
import { prepareSecondFactors } from '../sign-in/second-factor-keys.ts'
import { signInServices } from '../sign-in/services.ts'
import type { SignInOptions } from '../sign-in/settings.ts'
import { putMainThreadFirst } from '../thread-priority.ts'
import { prepareDemo, wayIn } from '../welcome.ts'
import { consoleFiles } from './console-files.ts'
import { drainer } from './drain.ts'
import { basePathOf, requestHandler, type WebSettings } from './handler.ts'
import { listen } from './listen.ts'
import { createLog } from './log.ts'

export interface ServeSettings extends WebSettings, SignInOptions {
  db: string
  host: string
  port: number
  url?: string
  logLevel: LevelWithSilent
  demo: boolean
  metricsHost?: string
  metricsPort?: number
}

const TIME_TO_CLOSE = 3000

/** Serves until the process is asked to end, then finishes the requests in flight. */
export async function serve(
  opened: Core,
  settings: ServeSettings,
  { stdout, stderr }: Terminal,
): Promise<void> {
  if (settings.demo) await prepareDemo(opened)
  await recordPolicy(opened)
  const core = { ...opened, writer: await writerFor(opened, settings.db) }
  const log = createLog(stderr, settings.logLevel)
  for (const warning of await policyWarnings(core)) stderr.write(`${warning}\n`)
  if (!settings.url && ['0.0.0.0', '::'].includes(settings.host)) {
    stderr.write('Warning: without --url, sign-in and invitation links point at localhost.\n')
  }
  if (settings.metricsPort === undefined && settings.metricsHost !== undefined) {
    stderr.write('Warning: --metrics-host does nothing without --metrics-port, so no metrics are served.\n')
  }

  const signIn = await signInServices(settings, log)
  for (const line of await prepareSecondFactors(core, signIn.secretBox)) stderr.write(`${line}\n`)
  const stopped = new AbortController()
  const notices = await changeNotices(core, settings.db, log, stopped.signal)
  const metering = settings.metricsPort === undefined ? undefined : await import('./metrics.ts')
  let drain: (() => Promise<void>) | undefined
  try {
    const { server, url } = await listen(settings.host, settings.port)
    drain = drainer(server)
    const publicUrl = settings.url ?? url
    const api: Api = createApi(
      { ...nodeServices(core, publicUrl), ...signIn, log, notices, openScratch: openScratchOnThread },
      [useCompiledQueries(undefined, (text, query) => api.keepQuery(text, query))],
    )
    // Relative to the built server, which is one flat folder beside the built console.
    const folder = fileURLToPath(new URL(/* @vite-ignore */ '../console', import.meta.url))
    const files = consoleFiles(folder, basePathOf(publicUrl))
    const metrics = metering?.createMetrics(core, api)
    server.on(
      'request',
      requestHandler({ ...settings, api, files, publicUrl, log, observe: metrics?.observe }),
    )
    server.on(
      'request',
      policyWatch(core, (message) => log.warn(message)),
    )
    const metricsUrl = metrics && (await serveMetrics(metrics.serve, settings, stopped.signal))
    server.on('error', (error) => log.error({ err: error }, 'Could not accept a connection'))

    const invitation = await wayIn(core, publicUrl, settings.demo)
    putMainThreadFirst()
    const signalled = Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')])
    stdout.write(`Roledesk is listening on ${url}\n${invitation ? `${invitation}\n` : ''}`)
    if (metricsUrl) stdout.write(`Its metrics are at ${metricsUrl}/metrics\n`)
    await signalled
    log.info('Stopping')
  } finally {
    await drain?.()
    stopped.abort()
    await core.writer?.destroy()
  }
  // Neither a silent database nor a log that nobody reads may keep the process alive.
  setTimeout(() => process.exit(), TIME_TO_CLOSE).unref()
}

/** On a port of their own, so that opening the console to the world does not open these. */
async function serveMetrics(
  handler: RequestListener,
  { metricsHost = '127.0.0.1', metricsPort = 0 }: ServeSettings,
  signal: AbortSignal,
): Promise<string> {
  const { server, url } = await listen(metricsHost, metricsPort, '--metrics-port')
  signal.addEventListener('abort', () => server.close().closeAllConnections())
  server.on('request', handler)
  return url
}

async function changeNotices(
  core: Core,
  location: string,
  log: Log,
  signal: AbortSignal,
): Promise<ChangeNotices> {
  if (core.dialect.name === 'sqlite') return pollChanges(core.db)
  const { listenForChanges } = await import('../database/listen-for-changes.ts')
  return listenForChanges(location, log, signal)
}
