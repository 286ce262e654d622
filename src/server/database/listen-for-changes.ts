import { setTimeout as pause } from 'node:timers/promises'
import pg from 'pg'
import { CHANGE_CHANNEL, type ChangeNotices, type Log } from '../../api/index.ts'
import { connectionSettings } from './postgres.ts'

const RETRY_PAUSE = 500
const HEARTBEAT = 10_000

/** Change notices by LISTEN, on a connection of their own that is renewed whenever it drops, until `signal` aborts. */
export function listenForChanges(url: string, log: Log, signal: AbortSignal): ChangeNotices {
  const listeners = new Set<() => void>()
  let lossIsLogged = false

  function tell(): void {
    for (const listener of listeners) listener()
  }

  async function listenUntilLost(): Promise<never> {
    const client = new pg.Client({ ...connectionSettings(url), query_timeout: HEARTBEAT })
    const ended = new AbortController()
    const end = (reason: unknown): void => ended.abort(reason)
    client.on('error', end).on('notification', tell)
    signal.addEventListener('abort', end)
    try {
      await client.connect()
      await client.query(`listen ${CHANGE_CHANNEL}`)
      lossIsLogged = false
      // PostgreSQL keeps no notices for a listener that was away.
      tell()
      // A connection that a firewall has dropped looks like one with nothing to say.
      for (;;) {
        await pause(HEARTBEAT, undefined, { signal: ended.signal })
        await client.query('select 1')
      }
    } catch (error) {
      throw ended.signal.reason ?? error
    } finally {
      signal.removeEventListener('abort', end)
      client.end().catch(() => undefined)
    }
  }

  async function keepListening(): Promise<void> {
    while (!signal.aborted) {
      const error = await listenUntilLost().catch((thrown: unknown) => thrown)
      if (signal.aborted) return
      if (!lossIsLogged) log.error({ err: error }, 'Lost the connection for change notices; reconnecting')
      lossIsLogged = true
      await pause(RETRY_PAUSE)
    }
  }

  void keepListening()
  return {
    subscribe(listener): () => void {
      listeners.add(listener)
      return () => void listeners.delete(listener)
    },
  }
}
