import type { Insertable } from 'kysely'
import type { Tables } from '../../db/tables.ts'
import { saveChange } from '../../ledger/changes/save.ts'
import { inPolicyOrder, resourceTypesOf } from '../../ledger/evaluator/catalogue.ts'
import { permissionsGiven } from '../../ledger/evaluator/one-person.ts'
import { loadPeople, peopleWhere } from '../../ledger/evaluator/people.ts'
import type { Role } from '../../ledger/evaluator/roles.ts'
import type { Grant, PlacedRole } from '../../ledger/grants.ts'
import { profileColumns } from '../../ledger/profile.ts'
import type { ResourceKey } from '../../ledger/resource-key.ts'
import { resourceKey } from '../../ledger/resource-key.ts'
import type { Transaction } from '../../ledger/transaction.ts'
import { DAY } from '../../values/time.ts'
import { registerResources } from '../resources/index.ts'
import { namesakeOf } from '../roles/index.ts'
import { createTeam } from '../teams/index.ts'
import { isStaff } from './made-up-users.ts'
import { seededRandom } from './random.ts'
import { JOB_TITLES } from './vocabulary.ts'

/** Beyond this many users, a large made-up company adds only what it has without teams. */
const ORGANISED_USERS = 340

const OFFICES = {
  berlin: 'Berlin',
  lisbon: 'Lisbon',
  london: 'London',
  nairobi: 'Nairobi',
  oslo: 'Oslo',
  toronto: 'Toronto',
}

const CUSTOM_ROLES: Pick<Role, 'id' | 'title' | 'description' | 'permissions'>[] = [
  {
    id: 'custom-support',
    title: 'Support agent',
    description: 'Looks up customers and their orders.',
    permissions: ['view_users', 'view_orders'],
  },
  {
    id: 'custom-sales',
    title: 'Sales analyst',
    description: 'Reads and exports the sales report.',
    permissions: ['view_orders', 'view_sales_report', 'export_records'],
  },
  {
    id: 'custom-dispatch',
    title: 'Dispatcher',
    description: 'Follows orders from the warehouse.',
    permissions: ['view_orders'],
  },
]

const office = (id: keyof typeof OFFICES): ResourceKey => resourceKey({ type: 'office', id })

/** Each team takes everybody with one of its job titles. */
const TEAMS: { name: string; description: string; jobs: string[]; roles: PlacedRole[] }[] = [
  {
    name: 'Finance',
    description: 'Invoices, payments and the books.',
    jobs: ['Accountant', 'Controller', 'Finance analyst'],
    roles: [{ roleId: 'billing_member' }],
  },
  {
    name: 'Customer support',
    description: 'Answers customers.',
    jobs: ['Customer support lead', 'Account manager'],
    roles: [{ roleId: 'custom-support' }],
  },
  {
    name: 'Sales',
    description: 'Wins and keeps accounts.',
    jobs: ['Sales representative', 'Account manager'],
    roles: [{ roleId: 'custom-sales' }],
  },
  {
    name: 'Operations',
    description: 'Buys, stores and ships.',
    jobs: ['Buyer', 'Operations lead', 'Warehouse coordinator'],
    roles: [{ roleId: 'custom-dispatch' }],
  },
  {
    name: 'People',
    description: 'Hires for every office.',
    jobs: ['Head of people', 'Recruiter'],
    roles: [{ roleId: 'hiring_member' }],
  },
  {
    name: 'Design',
    description: 'The catalogue and the showrooms.',
    jobs: ['Designer'],
    roles: [{ roleId: 'premium' }],
  },
  {
    name: 'Northern hiring panel',
    description: 'Interviews for Berlin and Oslo.',
    jobs: ['Office manager'],
    roles: [
      { roleId: 'hiring_member', on: office('berlin') },
      { roleId: 'hiring_member', on: office('oslo') },
    ],
  },
]

/** Turns three in four of the first customers into staff. It draws its own numbers, so the rest stays the same. */
export function* mostlyStaff(
  users: Iterable<Insertable<Tables['users']>>,
  today: number,
): Generator<Insertable<Tables['users']>> {
  const random = seededRandom(20_260_101)
  for (const user of users) {
    const { id = 0, name } = user
    if (isStaff(id) || id % 5 === 0 || id > ORGANISED_USERS) yield user
    else
      yield {
        ...user,
        ...profileColumns({
          externalId: null,
          name,
          email: user.email.replace(/@.*/, '@example.com'),
          title: random.pick(JOB_TITLES),
        }),
        last_sign_in_at: user.last_sign_in_at ?? today - random.below(30 * DAY),
      }
  }
}

/** Adds custom roles, offices and teams. What a company's own policy has no place for is left out. */
export async function organise(founding: Transaction, today: number): Promise<void> {
  const { policy } = founding
  const added = CUSTOM_ROLES.filter(({ id, title }) => !namesakeOf(title, founding.roles, id)).map(
    (role) => ({
      ...role,
      permissions: inPolicyOrder(policy, role.permissions),
      version: 1,
      missing: [],
      resourceTypes: resourceTypesOf(policy),
      custom: true,
    }),
  )
  for (const after of added) await saveChange(founding, { roles: [{ before: null, after }] })
  const tx = {
    ...founding,
    roles: new Map([...founding.roles, ...added.map((role) => [role.id, role] as const)]),
  }
  if (policy.resources?.office)
    await registerResources(
      tx,
      Object.entries(OFFICES).map(([id, title]) => ({ type: 'office', id, title })),
    )

  const ids = Array.from({ length: ORGANISED_USERS - 1 }, (_, index) => index + 2)
  const present = await peopleWhere(tx, tx.dialect.isIn('id', ids))
  const givable = (roles: PlacedRole[]): Grant[] =>
    roles
      .filter(({ roleId, on }) => permissionsGiven(tx.roles.get(roleId), on).length > 0)
      .map((role) => ({ ...role, expiresAt: null }))
  for (const { jobs, roles, ...definition } of TEAMS) {
    const { teams } = await saveChange(tx, {
      teams: [{ team: await createTeam(tx, definition), grant: givable(roles) }],
    })
    const team = teams[0]?.after
    const memberIds = present
      .filter(({ title, status }) => status === 'ACTIVE' && jobs.includes(title ?? ''))
      .map(({ id }) => id)
    if (!team || memberIds.length === 0) continue
    const people = (await loadPeople(tx, memberIds)).map((person, index) => ({
      person,
      join: [{ team, owner: index === 0, expiresAt: index % 20 === 7 ? today + (20 + index) * DAY : null }],
    }))
    await saveChange(tx, { people, reason: 'Set up the teams' })
  }

  const leads = present.filter(({ title }) => title === 'Operations lead')
  for (const [index, id] of (['lisbon', 'london', 'nairobi'] as const).entries()) {
    const people = await loadPeople(
      tx,
      leads.slice(index * 2, index * 2 + 2).map((lead) => lead.id),
    )
    const grant = givable([{ roleId: 'hiring_member', on: office(id) }])
    await saveChange(tx, {
      people: people.map((person) => ({ person, grant })),
      reason: 'Hires for this office',
    })
  }
}
