import { optionalText } from '../../values/text.ts'
import type { Person } from '../evaluator/people.ts'
import type { Status } from '../evaluator/person-face.ts'
import type { Role } from '../evaluator/roles.ts'
import type { Grant } from '../grants.ts'
import type { Profile } from '../profile.ts'

/**
 * The facts to open and close, by whom or what they are about. Every path that alters access makes one of these,
 * and `planChange` and `saveChange` do the rest.
 */
export interface Change {
  /** At most one edit for each person. */
  people?: readonly PersonEdit[]
  roles?: readonly RoleEdit[]
  reason?: string | null
  /** The change that this one reverses, with its first event. */
  undoes?: { id: number } & LogPosition
  /** An earlier change of this transaction, with which this one is to be undone as a whole. */
  partOf?: number | null
}

/** Naming something takes the right to change it, even where it would make no difference. */
export interface PersonEdit {
  person: Person
  /** Each replaces the grant that the person has of its role. */
  grant?: readonly Grant[]
  revoke?: readonly string[]
  profile?: Profile
  status?: Status
  /** What the log calls the change, where the new status alone does not say. */
  statusAction?: 'invitation.accepted' | 'invitation.withdrawn' | 'user.reactivated'
  leavesAt?: number | null
}

/** A custom role that is created, edited or deleted. */
export type RoleEdit = { before: Role | null; after: Role } | { before: Role; after: null }

export interface LogPosition {
  at: number
  eventId: number
}

const MAX_REASON_LENGTH = 1000

export function validReason(reason: string | null | undefined): string | null {
  return optionalText(reason, 'reason', MAX_REASON_LENGTH)
}

/** Someone for a change to add. Their profile must be valid and their address free. */
export function newcomer(profile: Profile, status: Status): Person {
  const { email, name, title } = profile
  return { id: 0, email, name, title, status, leavesAt: null, leftAt: null, erased: false, grants: [] }
}
