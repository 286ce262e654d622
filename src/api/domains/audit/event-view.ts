import type { Grant } from '../../ledger/grants.ts'
import type { Method } from '../sign-in/index.ts'
import type { Words } from './phrases.ts'

/** All that any action keeps in `detail`. */
export interface Detail {
  before?: Grant[]
  after?: Grant[]
  fields?: string[]
  title?: string
  description?: string
  previousTitle?: string
  previousDescription?: string
  method?: Method
  count?: number
  name?: string
  expiresAt?: number | null
  kind?: 'users' | 'orders' | 'audit'
  file?: string
  created?: number
  updated?: number
  unchanged?: number
  format?: string
  filter?: object
}

/** One event as one reader may know it. */
export interface EventView {
  /** A name, "a user" where it is hidden, or "themselves". */
  subject: Words
  /** The possessive: "Kim's", "a user's" or "their". */
  whose: Words
  /** Whether the actor is the subject. */
  own: boolean
  before: string[]
  after: string[]
  detail: Detail
  role(id: string): string
  permission(name: string): string
  time(instant: number): string
}
