import type { AuditAction } from '../../ledger/events/actions.ts'
import type { DetailOf } from '../../ledger/events/details.ts'
import type { ResourceKey } from '../../ledger/resource-key.ts'
import type { Phrase, Words } from './phrases.ts'

/** One event as one reader may know it, with everybody and everything called what they were called then. */
export type EventView<Action extends AuditAction = AuditAction> = Wording & { detail: DetailOf<Action> }

interface Wording {
  /** A name, "a user" where it is hidden, or "themselves". */
  subject: Words
  /** The possessive: "Kim's", "a user's" or "their". */
  whose: Words
  /** Whether the actor is the subject. */
  own: boolean
  /** Whether nobody did it: an end date passed. */
  byItself: boolean
  before: string[]
  after: string[]
  /** Whether the reader may see text that could name the subject, such as what a token or a file is called. */
  seesNames: boolean
  seesOrders: boolean
  /** Null where they are hidden. */
  person(id: number): Phrase | null
  /** "the team Sales", or "a team" where it is hidden. */
  team: Words
  /** What the event itself renamed the team to. Null where it is hidden. */
  newTeamName: string | null
  /** "the region “North”", or "one region" where it is hidden. */
  resource(key: ResourceKey): string
  role(id: string): string
  permission(name: string): string
  time(instant: number): string
}
