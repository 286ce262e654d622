import type { Trace } from './context.ts'
import { bytesWithin } from './limits/body.ts'
import type { Services } from './services.ts'

/** A request as plain data. Making a `Request` and a `Response` would cost a check more than answering it does. */
export interface Call {
  method: string
  path: string
  /** Without its question mark. */
  query: string
  header(name: Lowercase<string>): string | null
  /** The whole body, or null as soon as it is longer than `most`. It rejects if the request stops early. */
  body(most: number): Promise<Uint8Array | null>
  requestId: string
  trace: Trace
}

export interface Reply {
  status: number
  headers: Record<string, string>
  body?: string
  /** Instead of a body. */
  events?: Events
}

/** Server-sent events, as they go on the wire. */
export interface Events {
  /** Never rejects. */
  next(): Promise<{ text: string; isLast: boolean }>
  stop(): void
}

/** Everything under some paths, with a sign-in and errors of its own. A domain exports one as `protocol` in protocol.ts. */
export interface Protocol {
  roots: `/${string}`[]
  /** Never rejects. */
  handle(services: Services, call: Call): Promise<Reply>
  /** For a refusal that the host makes before `handle`. */
  refuse(call: Call, status: number, message: string): Reply
}

export function callOf(request: Request, url: URL, known: Pick<Call, 'requestId' | 'trace'>): Call {
  return {
    method: request.method,
    path: url.pathname,
    query: url.search.slice(1),
    header: (name) => request.headers.get(name),
    body: async (most) => (request.body ? bytesWithin(request.body.getReader(), most) : new Uint8Array()),
    ...known,
  }
}

const utf8 = new TextDecoder('utf-8', { fatal: true })

/** Undefined unless the bytes are JSON in UTF-8. */
export function jsonIn(bytes: Uint8Array): unknown {
  try {
    return JSON.parse(utf8.decode(bytes))
  } catch {
    return undefined
  }
}
