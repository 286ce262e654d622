import { refusal } from '../../values/refusal.ts'
import type { Effect } from '../changes/effect.ts'
import type { Objection, Plan } from '../changes/plan.ts'
import type { TeamEffect } from '../changes/team-effect.ts'

// Every check reads all that reaches a person, so these keep it quick.
const MOST_LIMITED_GRANTS = 5000
const MOST_MEMBERSHIPS = 1000

export function limitsPassedIn({ effects, teams }: Pick<Plan, 'effects' | 'teams'>): Objection[] {
  const objection = (about: Objection['about'], whose: Effect[], message: string): Objection[] => [
    { about, effects: whose, refusal: refusal('LIMIT_EXCEEDED', message) },
  ]
  const hasTooMany = ({ after: { grants } }: Effect | TeamEffect): boolean =>
    grants.length > MOST_LIMITED_GRANTS && grants.filter(({ on }) => on).length > MOST_LIMITED_GRANTS
  const overGranted = effects.filter(hasTooMany)
  const overJoined = effects.filter(({ after }) => after.memberships.length > MOST_MEMBERSHIPS)
  return [
    ...(overGranted.length > 0 || teams.some(hasTooMany)
      ? objection(
          'roles',
          overGranted,
          `A person or a team can have ${MOST_LIMITED_GRANTS.toLocaleString('en')} roles on single resources. Give the role for the whole company instead.`,
        )
      : []),
    ...(overJoined.length > 0
      ? objection('teams', overJoined, `A person can be in ${MOST_MEMBERSHIPS.toLocaleString('en')} teams.`)
      : []),
  ]
}
