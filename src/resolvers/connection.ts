import type { GraphQLResolveInfo } from 'graphql'
import { type CursorValues, decodeCursor, encodeCursor } from './cursor.ts'
import { badInput, limitExceeded } from './errors.ts'
import type { MaybePromise } from './resolver.ts'
import { select } from './select.ts'

/** Relay's paging arguments. */
export interface ConnectionArgs {
  readonly first?: number | null
  readonly after?: string | null
  readonly last?: number | null
  readonly before?: string | null
}

/** Up to `limit` rows strictly between two places: from the start, or from the end in reverse if `backwards`. */
export interface PageRequest<Key extends CursorValues = CursorValues> {
  readonly after: Key | undefined
  readonly before: Key | undefined
  readonly limit: number
  readonly backwards: boolean
}

/** A sorted list that can be read from any place in it. */
export interface ConnectionSource<Row, Key extends CursorValues> {
  /** Names the order, such as `users name asc`. A cursor made under another name is refused. */
  readonly sort: string
  /** A row's place in the order. It must be unique, so end it with the id. */
  keyOf(row: Row): Key
  /** Checks the values in a client's cursor, which anybody can forge, before they reach `fetch`. */
  isKey(values: CursorValues): boolean
  fetch(page: PageRequest<Key>): MaybePromise<readonly Row[]>
  /** Needed only if the schema has `totalCount`. */
  count?(): MaybePromise<number>
  /** 50 by default. */
  readonly defaultSize?: number
  /** 200 by default. */
  readonly maxSize?: number
}

/** A row and its cursor, which is encoded when it is read. */
export interface Edge<Row> {
  readonly node: Row
  readonly cursor: string
}

/** Whether the list goes on beyond a page, and where the page starts and ends. */
export interface PageInfo {
  readonly hasNextPage: boolean
  readonly hasPreviousPage: boolean
  readonly startCursor: string | null
  readonly endCursor: string | null
}

/** A page that fetches nothing until one of its fields is resolved. */
export interface Connection<Row> {
  edges(): Promise<Edge<Row>[]>
  nodes(): Promise<Row[]>
  /** Given `info`, it looks beyond the page's cursors only for a flag that was asked for. */
  pageInfo(args?: unknown, context?: unknown, info?: GraphQLResolveInfo): Promise<PageInfo>
  totalCount(): Promise<number>
}

class LazyEdge<Row> implements Edge<Row> {
  readonly node: Row
  readonly #cursorOf: (row: Row) => string

  constructor(node: Row, cursorOf: (row: Row) => string) {
    this.node = node
    this.#cursorOf = cursorOf
  }

  get cursor(): string {
    return this.#cursorOf(this.node)
  }
}

function sizeOf({ first, last }: ConnectionArgs, defaultSize: number, limit: number): number {
  if (first != null && last != null) throw badInput('last', 'Give "first" or "last", not both.')
  const field = last == null ? 'first' : 'last'
  const size = first ?? last ?? Math.min(defaultSize, limit)
  if (!Number.isInteger(size) || size < 0)
    throw badInput(field, `"${field}" must be a whole number, 0 or more.`)
  if (size > limit) throw limitExceeded(`"${field}" can be ${limit} at most.`, { field, limit })
  return size
}

/** A Relay connection over keyset pages. It checks the arguments at once, and fetches only what is resolved. */
export function connection<Row, const Key extends CursorValues>(
  args: ConnectionArgs,
  source: ConnectionSource<Row, Key>,
): Connection<Row> {
  const size = sizeOf(args, source.defaultSize ?? 50, source.maxSize ?? 200)
  const after = keyIn('after')
  const before = keyIn('before')
  const backwards = args.last != null || (args.first == null && !!before && !after)
  let fetched: Promise<readonly Row[]> | undefined
  let counted: Promise<number> | undefined
  let hasPrevious: Promise<boolean> | undefined
  let hasNext: Promise<boolean> | undefined

  function keyIn(field: 'after' | 'before'): Key | undefined {
    const cursor = args[field]
    if (cursor == null) return undefined
    // isKey has vouched for the values.
    return decodeCursor(field, cursor, source.sort, (values) => source.isKey(values)) as Key
  }

  function cursorOf(row: Row): string {
    return encodeCursor(source.sort, source.keyOf(row))
  }

  /** In the order of travel, with one row too many if the list goes on. */
  function rows(): Promise<readonly Row[]> {
    fetched ??= (async () => source.fetch({ after, before, limit: size + 1, backwards }))()
    return fetched
  }

  async function nodes(): Promise<Row[]> {
    const page = (await rows()).slice(0, size)
    return backwards ? page.reverse() : page
  }

  /** Whether any row lies past one end of the page. Only a cursor at that end can have hidden one. */
  async function goesOn(towardsStart: boolean): Promise<boolean> {
    const found = await rows()
    const isAhead = towardsStart === backwards
    if (isAhead && found.length > size) return true
    if (!(towardsStart ? after : before)) return false
    const outermost = found.at(isAhead ? -1 : 0)
    const edge = outermost === undefined ? undefined : source.keyOf(outermost)
    const beyond = towardsStart
      ? { after: undefined, before: edge ?? before }
      : { after: edge ?? after, before: undefined }
    return (await source.fetch({ ...beyond, limit: 1, backwards: towardsStart })).length > 0
  }

  return {
    nodes,
    edges: async () => (await nodes()).map((row) => new LazyEdge(row, cursorOf)),
    async pageInfo(_args, _context, info): Promise<PageInfo> {
      const wants = (field: keyof PageInfo): boolean => !info || select(info).has(field)
      if (wants('hasPreviousPage')) hasPrevious ??= goesOn(true)
      if (wants('hasNextPage')) hasNext ??= goesOn(false)
      const [page, hasPreviousPage = false, hasNextPage = false] = await Promise.all([
        nodes(),
        hasPrevious,
        hasNext,
      ])
      const cursor = (field: keyof PageInfo, row?: Row): string | null =>
        row !== undefined && wants(field) ? cursorOf(row) : null
      return {
        hasPreviousPage,
        hasNextPage,
        startCursor: cursor('startCursor', page[0]),
        endCursor: cursor('endCursor', page.at(-1)),
      }
    },
    totalCount(): Promise<number> {
      counted ??= (async () => {
        if (!source.count) throw new Error('To resolve totalCount, give connection() a count function.')
        return source.count()
      })()
      return counted
    },
  }
}

/** Resolvers for a connection type. graphql-jit needs them: unlike other executors, it calls no methods. */
export const connectionResolvers = {
  edges: <Row>(page: Connection<Row>): Promise<Edge<Row>[]> => page.edges(),
  pageInfo: (
    page: Connection<unknown>,
    args: unknown,
    context: unknown,
    info: GraphQLResolveInfo,
  ): Promise<PageInfo> => page.pageInfo(args, context, info),
  totalCount: (page: Connection<unknown>): Promise<number> => page.totalCount(),
}
