import type { AuditAction } from '../../ledger/events/actions.ts'
import type { Phrase, Words } from './phrases.ts'
import { figure, listed, say, someOf } from './phrases.ts'

interface BatchView {
  size: number
  /** "120 people". */
  people: string
  team: Words
  /** "undid a change, and so ", or nothing. */
  undid: string
  /** The roles that any of them was given, and that any lost, in words. */
  given: string[]
  taken: string[]
  /** Whether all were given and lost the same. */
  alike: boolean
  /** Whether a role that any of them kept has another end date. */
  redated: boolean
  /** " (until …)" for what they were given, or nothing. */
  until: string
}

function changedRoles({ people, given, taken, alike, redated, until }: BatchView): Phrase[] {
  const roles = (titles: string[]): Phrase[] =>
    say`the ${titles.length === 1 ? 'role' : 'roles'} ${someOf(titles.slice(0, 4), titles.length)}`
  if (alike && !redated && given.length > 0 && taken.length === 0)
    return say`gave ${people} ${roles(given)}${until}`
  if (alike && !redated && given.length === 0 && taken.length > 0)
    return say`took ${roles(taken)} from ${people}`
  const parts = [
    ...(given.length > 0 ? [say`giving ${roles(given)}${until}`] : []),
    ...(taken.length > 0 ? [say`taking away ${roles(taken)}`] : []),
  ]
  return parts.length > 0
    ? say`changed the roles of ${people}, ${listed(redated ? [...parts, 'changing end dates'] : parts)}`
    : say`changed when the roles of ${people} end`
}

/** The actions that come in batches, with what follows the actor's name. */
export const BATCH_SENTENCES = {
  'roles.changed': changedRoles,
  'roles.undone': (batch) => say`undid a change, and so ${changedRoles(batch)}`,
  'grant.expired': ({ size }) => say`ended ${figure(size)} grants of roles on their end date`,
  'member.added': ({ undid, people, team, until }) => say`${undid}added ${people} to ${team}${until}`,
  'member.updated': ({ undid, people, team }) => say`${undid}changed the membership of ${people} in ${team}`,
  'member.removed': ({ undid, people, team }) => say`${undid}removed ${people} from ${team}`,
  'member.expired': ({ size, team }) => say`ended ${figure(size)} memberships of ${team} on their end date`,
  'user.created': ({ people }) => say`added ${people}`,
  'user.invited': ({ people }) => say`invited ${people}`,
  'user.updated': ({ people }) => say`changed the details of ${people}`,
  'user.deactivated': ({ people }) => say`deactivated ${people}`,
  'user.reactivated': ({ people }) => say`reactivated ${people}`,
  'invitation.renewed': ({ people }) => say`renewed the invitations of ${people}`,
  'link.issued': ({ people }) => say`made sign-in links for ${people}`,
} satisfies { [Action in AuditAction]?: (batch: BatchView) => Phrase[] }

export function isBatchAction(action: string): action is keyof typeof BATCH_SENTENCES {
  return Object.hasOwn(BATCH_SENTENCES, action)
}
