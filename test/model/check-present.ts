import { expect } from 'vitest'
import { factsOf, isLink, type Key, type State } from './journal.ts'
import { EVERYBODYS, gives, heldBy, heldWith, lastingAdmins, roleIdsIn, roleIn } from './promises.ts'
import type { Answer } from './step.ts'
import { iso, type World } from './world.ts'

const PRESENT = `{
  users { edges { node { id name status leavesAt erased permissions
    grants { role { id } expiresAt } inactiveGrants { roleId expiresAt } } } }
  roles { id title version permissions missingPermissions memberCount }
  formerRoles { id memberCount }
}`

const nodesOf = (connection: Answer): Answer[] => connection.edges.map(({ node }: Answer) => node)
const byId = (rows: Answer[], view: (row: Answer) => unknown) =>
  Object.fromEntries(rows.map((row) => [row.id, view(row)]))

export async function checkPresent(world: World, state: State) {
  const { users, roles, formerRoles } = await world.reader.query(PRESENT)
  const people = nodesOf(users)
  for (const { id, version } of roles) world.versions.set(id, version)

  expect(
    byId(
      people.filter(({ id }) => id !== world.reader.id),
      (user) => ({
        ...(!user.erased && { name: user.name, leavesAt: user.leavesAt }),
        status: user.status,
        permissions: user.permissions.toSorted(),
        grants: [
          ...user.grants.map(({ role, expiresAt }: Answer) => `${role.id} until ${expiresAt}`),
          ...user.inactiveGrants.map(
            ({ roleId, expiresAt }: Answer) => `${roleId} until ${expiresAt}, inactive`,
          ),
        ].sort(),
      }),
    ),
    'the people',
  ).toEqual(
    Object.fromEntries(
      [...state.people].map(([id, person]) => [
        id,
        {
          ...(!person.erased && { name: person.name, leavesAt: iso(person.leavesAt) }),
          status: person.status,
          permissions: [...heldBy(state, person).keys()].sort(),
          grants: [...person.grants]
            .map(
              ([role, { until }]) => `${role} until ${iso(until)}${roleIn(state, role) ? '' : ', inactive'}`,
            )
            .sort(),
        },
      ]),
    ),
  )
  expect(
    byId(roles, (role) => [role.title, role.permissions.toSorted(), role.missingPermissions]),
    'the roles',
  ).toEqual(
    Object.fromEntries(
      roleIdsIn(state).map((id) => {
        const { title, permissions = [] } = roleIn(state, id) ?? {}
        return [
          id,
          [title, gives(state, id).sort(), permissions.filter((name) => !state.permissions.includes(name))],
        ]
      }),
    ),
  )
  expect(lastingAdmins(state), 'rule 3').not.toEqual([])
  await checkFaces(world, state, people, [...roles, ...formerRoles])
  await checkKeys(world, state)
}

/** What lists and counts say, which is worked out in SQL, against what each person's own fields say. */
async function checkFaces({ reader }: World, state: State, people: Answer[], roles: Answer[]) {
  const idsOf = (test: (user: Answer) => boolean) => people.filter(test).map(({ id }) => id)
  const membersOf = (id: string) =>
    idsOf(
      ({ grants, inactiveGrants }) =>
        grants.some(({ role }: Answer) => role.id === id) ||
        inactiveGrants.some(({ roleId }: Answer) => roleId === id),
    )
  const listed = roles.filter(({ id }) => roleIn(state, id) || membersOf(id).length > 0)
  const permissions = ['refund', 'ship', 'view_orders', 'view_users', ...EVERYBODYS.slice(0, 1)]
  const questions = [
    ...permissions
      .filter((name) => state.permissions.includes(name))
      .map((name) => [{ hasPermission: name }, idsOf((user) => user.permissions.includes(name))]),
    ...listed.map(({ id }) => [{ roleIn: [id] }, membersOf(id)]),
    ...['ACTIVE', 'INVITED', 'DEACTIVATED'].map((status) => [
      { statusIn: [status] },
      idsOf((user) => user.status === status),
    ]),
  ]
  const answers = await reader.query(
    `query (${questions.map((_, n) => `$q${n}: UserFilter`)}) {
      ${questions.map((_, n) => `q${n}: users(filter: $q${n}) { edges { node { id } } }`)} }`,
    Object.fromEntries(questions.map(([filter], n) => [`q${n}`, filter])),
  )
  expect(
    questions.map(([filter], n) => [filter, nodesOf(answers[`q${n}`]).map(({ id }) => id)]),
    'the filters',
  ).toEqual(questions)
  expect(
    byId(roles, ({ memberCount }) => memberCount),
    'the member counts',
  ).toEqual(byId(roles, ({ id }) => membersOf(id).length))
}

/** Rule 5, for every session and token that there has been: one that ended stays ended. */
async function checkKeys(world: World, state: State) {
  const keys = factsOf(world.journal, 'key').map(({ key }) => key)
  const expected = (key: Key) => (state.keys.has(key) ? [...heldWith(state, key).keys()].sort() : null)
  for (const key of keys.filter((one) => !isLink(one))) {
    const { me, permissionCheck } = await world
      .clientWith(key)
      .query(
        'query ($all: [PermissionType!]!) { me { id } permissionCheck(permissions: $all) { granted } }',
        {
          all: state.permissions,
        },
      )
    const granted = state.permissions.filter((_, n) => permissionCheck[n].granted).sort()
    expect(me || granted.length > 0 ? granted : null, `a ${key.kind} of ${key.owner}`).toEqual(expected(key))
  }
}
