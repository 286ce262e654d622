import { InvalidArgumentError, Option } from 'commander'
import proxyAddress from 'proxy-addr'
import { LIMITS } from '../../../api/index.ts'
import type { ServeSettings } from '../../http/serve.ts'
import { addSignInOptions } from '../../sign-in/options.ts'
import {
  addCommand,
  DEFAULT_DB,
  type Define,
  type SharedOptions,
  urlOption,
  wholeNumber,
  withCore,
} from '../command.ts'

export const define: Define = (program, terminal) => {
  const command = addCommand(program, 'serve', 'serve the console and the API')
    .addOption(
      new Option('--port <port>', '0 takes any free port')
        .env('ROLEDESK_PORT')
        .default(4000)
        .argParser(wholeNumber(0, 65_535)),
    )
    .addOption(
      new Option('--host <host>', 'the address to listen on').env('ROLEDESK_HOST').default('127.0.0.1'),
    )
    .addOption(urlOption())
    .addOption(
      new Option(
        '--trust-proxy <addresses>',
        'proxies whose X-Forwarded-For is believed: addresses, ranges or "loopback"',
      )
        .env('ROLEDESK_TRUST_PROXY')
        .argParser(proxyList),
    )
    .addOption(
      new Option(
        '--rate-limit <requests>',
        `API requests a minute from one address; 0 for no limit (default: ${LIMITS.requestsPerMinute}, not counting those with an API token)`,
      )
        .env('ROLEDESK_RATE_LIMIT')
        .argParser(wholeNumber(0, 1_000_000_000)),
    )
    .addOption(
      new Option('--log-level <level>', 'info logs every API request, warn only those that fail')
        .env('ROLEDESK_LOG_LEVEL')
        .choices(['debug', 'info', 'warn', 'error', 'silent'])
        .default('info'),
    )
    .addOption(
      new Option('--metrics-port <port>', 'serve Prometheus metrics at /metrics on this port')
        .env('ROLEDESK_METRICS_PORT')
        .argParser(wholeNumber(0, 65_535)),
    )
    .addOption(
      new Option(
        '--metrics-host <host>',
        'the address on which the metrics listen (default: "127.0.0.1")',
      ).env('ROLEDESK_METRICS_HOST'),
    )
    .option(
      '--demo',
      'fill an empty database (./roledesk-demo.db) with a demo company, and print a sign-in link',
      false,
    )
  addSignInOptions(command).action(async (options: SharedOptions & ServeSettings) => {
    // The other commands start quicker without the GraphQL server.
    const { serve } = await import('../../http/serve.ts')
    const db = options.db || (options.demo ? './roledesk-demo.db' : DEFAULT_DB)
    await withCore({ ...options, db }, (core) => serve(core, { ...options, db }, terminal))
  })
}

function proxyList(value: string): string[] {
  const proxies = value.split(',').map((proxy) => proxy.trim())
  try {
    // proxy-addr would read a count of hops, such as 1, as the address 0.0.0.1.
    if (proxies.some((proxy) => /^\d+$/.test(proxy))) throw new TypeError('not an address')
    proxyAddress.compile(proxies)
    return proxies
  } catch {
    throw new InvalidArgumentError('Give addresses or ranges, such as loopback or 10.0.0.0/8,192.168.1.5.')
  }
}
