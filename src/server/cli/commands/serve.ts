import { Option } from 'commander'
import type { ServeSettings } from '../../http/serve.ts'
import { addCommand, type Define, type SharedOptions, urlOption, wholeNumber, withCore } from '../command.ts'

export const define: Define = (program, terminal) => {
  addCommand(program, 'serve', 'serve the console and the API')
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
    .option(
      '--demo',
      'fill an empty database (./roledesk-demo.db) with a demo company, and print a sign-in link',
      false,
    )
    .action(async (options: SharedOptions & ServeSettings) => {
      // The other commands start quicker without the GraphQL server.
      const { serve } = await import('../../http/serve.ts')
      const db = options.db || (options.demo ? './roledesk-demo.db' : undefined)
      await withCore({ ...options, db }, (core) => serve(core, options, terminal))
    })
}
