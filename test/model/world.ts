import { allPermissions, definePolicy, type Policy } from '../../src/policy/index.ts'
import { createClient } from '../client.ts'
import { openCompany } from '../company.ts'
import { type Entry, type Fact, type Key, NEVER, stateAt } from './journal.ts'

export const HOUR = 3_600_000
export const DAY = 24 * HOUR
export const START = Date.parse('2026-03-01T00:00:00Z')

export const CHANGING_ROLES = ['view_users', 'update_company_user_permissions']
export const MANAGING = [
  ...CHANGING_ROLES,
  'invite_users',
  'update_records',
  'manage_roles',
  'manage_api_tokens',
]
/** What custom roles are made of. */
export const SAMPLES = ['refund', 'ship', 'view_orders', 'view_users']

function policyOf(own: string[], roles: Record<string, [title: string, ...permissions: string[]]>): Policy {
  return definePolicy({
    permissions: Object.fromEntries(own.map((name) => [name, { title: name }])),
    roles: Object.fromEntries(
      Object.entries(roles).map(([id, [title, ...permissions]]) => [id, { title, permissions }]),
    ),
  })
}

const FIRST_POLICY = policyOf(['refund', 'ship'], {
  manager: ['Manager', ...MANAGING, 'refund'],
  cashier: ['Cashier', 'refund'],
  packer: ['Packer', 'ship', 'view_orders'],
})

export const POLICIES = {
  'the first policy': FIRST_POLICY,
  'a policy that retitles and widens roles': policyOf(['refund', 'ship'], {
    manager: ['Manager', ...MANAGING, 'ship'],
    cashier: ['Till', 'refund', 'view_orders'],
    packer: ['Packer', 'ship', 'view_orders'],
  }),
  'a policy without the cashier or shipping': policyOf(['refund'], {
    manager: ['Manager', ...MANAGING, 'refund'],
    packer: ['Packer', 'view_orders'],
  }),
}

export function policyFact(policy: Policy): Fact {
  const roles = Object.entries(policy.roles).map(([id, { title, permissions }]) => [
    id,
    { title, permissions: [...permissions] },
  ])
  return { is: 'policy', permissions: [...allPermissions(policy).keys()], roles: Object.fromEntries(roles) }
}

export const iso = (instant: number) => (instant === NEVER ? null : new Date(instant).toISOString())

export function session(owner: string, secret: string, now: number): Fact[] {
  return [
    { is: 'person', person: owner, set: { status: 'ACTIVE', joined: true, signedIn: true } },
    { is: 'key', key: { kind: 'session', owner, secret, until: now + 14 * DAY } },
  ]
}

const STAFF: Record<string, Record<string, number>> = {
  Ada: { admin: NEVER },
  Bob: { admin: START + 6 * HOUR, cashier: NEVER },
  Pat: { manager: NEVER },
  Sam: { manager: START + 8 * HOUR, packer: NEVER },
  Kim: { cashier: START + 2 * HOUR },
}

export type World = Awaited<ReturnType<typeof openWorld>>

/** A real company and its journal. */
export async function openWorld() {
  const company = await openCompany({ policy: FIRST_POLICY, now: new Date(START).toISOString() })
  const journal: Entry[] = [{ at: START, facts: [policyFact(FIRST_POLICY)] }]

  for (const [name, grants] of Object.entries(STAFF)) {
    const roles = Object.entries(grants).map(([role, until]) => `${role}@${iso(until) ?? ''}`)
    const { id: person, session: secret } = await company.addUser({ name, roles })
    const facts = Object.entries(grants).map(([role, until]): Fact => ({ is: 'grant', person, role, until }))
    journal.push({
      at: START,
      facts: [{ is: 'person', person, set: { name } }, ...facts, ...session(person, secret, START)],
    })
  }

  // The checks ask as Eve, whom no step knows of. Her grant ends, so she does not count for rule 3.
  const reader = await company.addUser({ name: 'Eve', roles: ['admin@2099-01-01T00:00:00Z'] })
  const clientWith = ({ kind, secret }: Key) =>
    createClient(company.api, kind === 'token' ? { token: secret } : { session: secret })

  return {
    company,
    journal,
    clientWith,
    reader,
    /** Each role's version, as an editor would last have read it. */
    versions: new Map<string, number>(),
    /** The state now, or as it would be after these facts. */
    state(facts: Fact[] = []) {
      const at = company.services.now()
      return stateAt([...journal, { at, facts }], at)
    },
  }
}
