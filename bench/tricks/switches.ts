/** Something that the server does only for speed or memory, and the edit that takes it out. */
export interface Trick {
  name: string
  /** Under `src`. */
  file: string
  from: string
  to: string
}

const trick = (name: string, file: string, from: string, to: string): Trick => ({ name, file, from, to })

export const TRICKS = {
  memory: trick(
    'People and tokens are remembered',
    'api/graphql/authenticate.ts',
    'secret ? await currentSource(services) : DATABASE',
    'DATABASE',
  ),
  readAll: trick(
    'A busy server reads everybody ahead',
    'api/ledger/evaluator/memory.ts',
    '++misses === MISSES_BEFORE_READING_ALL',
    'false',
  ),
  sharedReads: trick(
    'Requests that arrive together share a statement',
    'api/db/shared-read.ts',
    'maxBatchSize: MOST_KEYS',
    'maxBatchSize: 1',
  ),
  plainCalls: trick(
    'AuthZEN takes plain data, not a Request',
    'api/api.ts',
    'protocolAt(call.path)?.handle(services, call)',
    'undefined',
  ),
  keptQueries: trick('A known query skips Yoga', 'api/api.ts', 'shortWays = [queries, ', 'shortWays = ['),
  keptSubscriptions: trick(
    'A known subscription skips Yoga',
    'api/api.ts',
    ', subscriptions.shortWay(yoga.fetchAPI)',
    '',
  ),
  keptHoldings: trick(
    'What large sets of roles give is remembered',
    'api/ledger/evaluator/held-roles.ts',
    'holdings.size >= WORTH_KEEPING',
    'false',
  ),
  nextPermission: trick(
    'A list of permissions is checked in order',
    'server/compiled-queries.ts',
    'serializersFor(schema)',
    '{}',
  ),
  turns: trick(
    'Long work gives way to requests',
    'api/values/turns.ts',
    'if (performance.now() < turnEnds) return',
    'return',
  ),
  writerThread: trick(
    'SQLite writes on a thread',
    'server/http/serve.ts',
    'await writerFor(opened, settings.db)',
    'undefined',
  ),
  threadPriority: trick(
    "V8's and SQLite's threads have a lower priority",
    'server/thread-priority.ts',
    "process.platform === 'linux'",
    'false',
  ),
  smallHeap: trick(
    'V8 collects before the heap has grown far',
    'server/roledesk.ts',
    "setFlagsFromString('--heap-growing-percent=10')",
    '',
  ),
  youngObjects: trick(
    "V8 is told that a request's objects die young",
    'server/roledesk.ts',
    "setFlagsFromString('--no-allocation-site-pretenuring')",
    '',
  ),
  compiledQueries: trick(
    'A query that keeps coming is compiled',
    'server/compiled-queries.ts',
    'isSuitable(document) && compile(schema, document)',
    'false',
  ),
  pipeline: trick(
    'Short reads share one pipelined connection',
    'server/database/pipeline.ts',
    'if (shared) return rowsAsJson(shared.query, text, values)',
    `if (shared) {
      own = await pool.connect()
      return rowsAsJson((own.named ??= namingStatements(own)), text, values)
    }`,
  ),
  prepared: trick(
    'Statements are prepared',
    'server/database/prepared.ts',
    'MOST_STATEMENTS\n    ) {',
    '0) {',
  ),
  rowsAsJson: trick(
    'PostgreSQL sends rows as one JSON value',
    'server/database/pipeline.ts',
    'rowsAsJson(shared.query, text, values)',
    'shared.query(text, values)',
  ),
  readAhead: trick(
    "An order's customer and items need no promises",
    'api/domains/orders/resolvers.ts',
    '  OrderItem:',
    `  Order: { ...orderProjection.resolvers.Order, items: async (order) => order.items,
      customer: chain([maySeeCustomer, async (order) => order.customer]) },
    OrderItem:`,
  ),
  oneShape: trick(
    "Every request's context has the same shape",
    'api/graphql/context.ts',
    'Object.assign({}, services, visit, {',
    '({ ...services, ...visit,',
  ),
}
