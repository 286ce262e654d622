import { ADMIN, type KeptApart } from '../../../policy/index.ts'
import { allOf } from '../../db/conditions.ts'
import { isAmong } from '../../db/user-sets.ts'
import type { Core } from '../core.ts'
import { hasPermanentAdmin } from '../grants.ts'
import { placed, type ResourceKey, unplaced } from '../resource-key.ts'
import { endOf } from './holdings.ts'
import { grantees, isNotDeactivated } from './in-sql.ts'
import { givenBy, grantsGiving, grantsReaching, type HeldGrant, withRoles } from './one-person.ts'
import { type Person, peopleWhere } from './people.ts'
import type { Role, RoleBook } from './roles.ts'

type Sources = Pick<Person, 'grants' | 'memberships'>

/** Both permissions of a pair, in one place. */
export interface HeldPair {
  /** Undefined for the whole company. */
  on: ResourceKey | undefined
  until: number
}

/** Admin with no end exempts its holder. One that ends does not, and nor does it count towards a pair. */
function countingGrants(person: Sources): HeldGrant[] {
  return hasPermanentAdmin(person.grants)
    ? []
    : grantsReaching(person).filter(({ roleId }) => roleId !== ADMIN)
}

/** Where someone's grants give both, whatever their status: first the whole company, and then single resources. */
export function placesWithPair({ permissions }: KeptApart, person: Sources, roles: RoleBook): HeldPair[] {
  const given = givenBy(countingGrants(person), roles)
  const limited = [...given.keys()].map(unplaced).filter(([name]) => permissions.includes(name))
  return [...new Set([undefined, ...limited.map(([, on]) => on)])].flatMap((on) => {
    const until = Math.min(...permissions.map((name) => endOf(given, placed(name, on)) ?? 0))
    return until > 0 ? { on, until } : []
  })
}

/** The grants through which someone has one half of a pair. */
export function sourcesOf(
  permission: string,
  on: ResourceKey | undefined,
  person: Sources,
  roles: RoleBook,
): (HeldGrant & { role: Role })[] {
  return grantsGiving(placed(permission, on), withRoles(countingGrants(person), roles))
}

/** Everybody who is not deactivated and holds the pair, each with the first place where they do. */
export async function holdersOfPair(
  core: Core,
  roles: RoleBook,
  pair: KeptApart,
): Promise<(HeldPair & { person: Person })[]> {
  const halves = pair.permissions.map((name) => {
    const giving = [...roles.values()].filter(
      ({ id, permissions }) => id !== ADMIN && permissions.includes(name),
    )
    return isAmong(
      grantees(
        core,
        giving.map(({ id }) => id),
      ),
    )
  })
  return (await peopleWhere(core, allOf([isNotDeactivated(core), ...halves]))).flatMap((person) => {
    const [first] = placesWithPair(pair, person, roles)
    return first ? { ...first, person } : []
  })
}
