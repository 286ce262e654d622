import { optionalText } from '../../values/text.ts'
import type { Status } from '../evaluator/one-person.ts'
import type { DirectoryTies, Person } from '../evaluator/people.ts'
import type { Role } from '../evaluator/roles.ts'
import type { Membership, Team } from '../evaluator/teams.ts'
import type { Grant, PlacedRole } from '../grants.ts'
import type { Profile } from '../profile.ts'
import type { ResourceKey } from '../resource-key.ts'

/**
 * The facts to open and close, by whom or what they are about. Every path that alters access makes one of these,
 * and `planChange` and `saveChange` do the rest.
 */
export interface Change {
  /** At most one edit for each person. */
  people?: readonly PersonEdit[]
  /** And one for each team. */
  teams?: readonly TeamEdit[]
  roles?: readonly RoleEdit[]
  resources?: readonly ResourceEdit[]
  reason?: string | null
  /** The change that this one reverses, with its first event. */
  undoes?: { id: number } & LogPosition
  /** An earlier change of this transaction, with which this one is to be undone as a whole. */
  partOf?: number | null
}

/** Naming something takes the right to change it, even where it would make no difference. */
export interface GrantEdit {
  /** Each replaces the grant of its role in the same place. */
  grant?: readonly Grant[]
  /** Every grant of these roles, wherever it holds. */
  revoke?: readonly string[]
  revokeOn?: readonly PlacedRole[]
}

export interface PersonEdit extends GrantEdit {
  person: Person
  /** Each replaces the person's membership of its team. */
  join?: readonly Membership[]
  leave?: readonly Team[]
  profile?: Profile
  status?: Status
  /** What the log calls the change, where the new status alone does not say. */
  statusAction?: 'invitation.accepted' | 'invitation.withdrawn' | 'user.reactivated'
  leavesAt?: number | null
  ties?: DirectoryTies
}

export interface TeamEdit extends GrantEdit {
  team: Team
  definition?: Partial<Pick<Team, 'name' | 'description' | 'managed' | 'claimGroup'>>
  /** Deleting a team ends its grants and memberships. Only an undo brings one back. */
  deleted?: boolean
}

/** Removing a resource ends every grant on it. Only an undo brings one back this way. */
export interface ResourceEdit {
  key: ResourceKey
  removed: boolean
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

/** Someone for a change to add. Their profile must be valid. */
export function newcomer(profile: Omit<Profile, 'externalId'> & Partial<Profile>, status: Status): Person {
  const { email, name, title, externalId = null } = profile
  return {
    id: 0,
    email,
    name,
    title,
    externalId,
    status,
    leavesAt: null,
    leftAt: null,
    erased: false,
    directory: null,
    deactivatedByDirectory: false,
    grants: [],
    memberships: [],
  }
}

/** A team for a change to create. Its name must be valid. */
export function newTeam(name: string): Team {
  return { id: 0, name, description: '', managed: false, claimGroup: null, deleted: false, grants: [] }
}

/** Ends a person's grants, and their memberships of the teams that are run here. */
export function endingAccess(person: Person): PersonEdit {
  const leave = person.memberships.map(({ team }) => team).filter(({ managed }) => !managed)
  return { person, revokeOn: person.grants, leave }
}

/** Ends all of their grants and memberships, and takes them out of the directory's sight. */
export function endingAllAccess(person: Person): PersonEdit {
  return {
    ...endingAccess(person),
    leave: person.memberships.map(({ team }) => team),
    ties: { directory: 'deleted', deactivatedByDirectory: person.deactivatedByDirectory },
  }
}
