import type { Policy } from '../policy/index.ts'
import type { Store } from './db/store.ts'

/** What the functions that decide and store need. The command line has no more than this. */
export interface Core extends Store {
  policy: Policy
  /** Milliseconds since 1970. */
  now(): number
}

export interface Passwords {
  hash(password: string): Promise<string>
  /** Takes as long with no hash as with one, so that timing does not reveal which accounts exist. */
  verify(password: string, hash: string | null): Promise<boolean>
}

/** Tells of committed changes, whichever process made them. A spurious notice is harmless. */
export interface ChangeNotices {
  subscribe(listener: () => void): () => void
}

/** Carries the session's secret between requests: a cookie, wherever the host may touch cookies. */
export interface SessionJar {
  read(request: Request): string | undefined
  /** Null forgets the session. */
  write(response: Response, secret: string | null): void
}

export interface Log {
  error(details: Record<string, unknown>, message: string): void
}

/** All that a host supplies to run the API. */
export interface Services extends Core {
  /** Where people open the console, with no slash at the end. Every link is built from it. */
  publicUrl: string
  passwords: Passwords
  notices: ChangeNotices
  sessionJar: SessionJar
  log: Log
}
