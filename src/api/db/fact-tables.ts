import type { Generated, Selectable } from 'kysely'

/** A fact is written once and closed once. The two events say who did each, and why. */
interface Fact {
  id: Generated<number>
  opened_at: number
  /** Null where the log does not say: for a policy as it was first found, and for seeded people. */
  opened_by: number | null
  closed_at: number | null
  closed_by: number | null
}

/** Of a person or of a team, never both. */
interface GrantFactsTable extends Fact {
  user_id: number | null
  team_id: number | null
  role_id: string
  /** A resource's key, or empty for the whole company. */
  resource: Generated<string>
  expires_at: number | null
}

interface MembershipFactsTable extends Fact {
  user_id: number
  team_id: number
  owner: 0 | 1
  expires_at: number | null
}

interface TeamFactsTable extends Fact {
  team_id: number
  name: string
  description: string
}

interface StandingFactsTable extends Fact {
  user_id: number
  status: 'ACTIVE' | 'INVITED' | 'DEACTIVATED'
  name: string
  email: string
  leaves_at: number | null
}

interface RoleFactsTable extends Fact {
  role_id: string
  title: string
  description: string
  /** A custom role's may include some that the policy does not have. */
  permissions: string
  custom: 0 | 1
  version: number
}

interface PolicyFactsTable extends Fact {
  /** The title of every permission that exists, by name. */
  permissions: string
  /** The type of resource of each permission that is on one. */
  resource_types: Generated<string>
}

/** Kept out of `Tables`, so that a query on one compiles only in the ledger. */
export interface FactTables {
  grant_facts: GrantFactsTable
  membership_facts: MembershipFactsTable
  team_facts: TeamFactsTable
  standing_facts: StandingFactsTable
  role_facts: RoleFactsTable
  policy_facts: PolicyFactsTable
}

export type FactRow<Table extends keyof FactTables> = Selectable<FactTables[Table]>
