import { expect } from 'vitest'
import { fromMemory } from '../memory.ts'
import type { Person } from './journal.ts'
import { factsOf, isLink, type Key, type State } from './journal.ts'
import {
  bare,
  EVERYBODYS,
  gives,
  heldBy,
  heldOn,
  heldWith,
  lastingAdmins,
  reaching,
  roleIdsIn,
  roleIn,
} from './promises.ts'
import type { Answer } from './step.ts'
import { nodesOf, teamId } from './step.ts'
import { iso, placed, REGIONS, resourceInput, type World } from './world.ts'

const PRESENT = `{
  users { edges { node { id name email status leavesAt erased permissions
    onRegions: permissionsOn(type: "region", ids: ["north", "south"]) memberships { team { id } owner expiresAt }
    allGrants { role { id } on { type id } team { id } expiresAt } grants { role { id } } inactiveGrants { roleId } } } }
  teams { edges { node { id name memberCount grants { role { id } on { type id } expiresAt } } } }
  resources { edges { node { type id } } }
  roles { id title version permissions missingPermissions memberCount limitedMemberCount }
}`

const byId = (rows: Answer[], view: (row: Answer) => unknown) =>
  Object.fromEntries(rows.map((row) => [row.id, view(row)]))

const lineOf = ({ role, on, team, expiresAt }: Answer) =>
  `${placed(role.id, on)} through ${team && `T${team.id}`} until ${expiresAt}`.replace('undefined', 'null')

function linesOf(state: State, holder: Pick<Person, 'grants' | 'teams'>) {
  const active = reaching(state, holder).filter(({ role }) => roleIn(state, role))
  return active.map(({ role, team, until }) => `${role} through ${team ?? null} until ${iso(until)}`).sort()
}

export async function checkPresent(world: World, state: State) {
  const { users, teams, resources, roles } = await world.reader.query(PRESENT)
  const people = nodesOf(users)
  for (const { id, email } of people) world.emails.set(id, email)
  for (const { id, version } of roles) world.versions.set(id, version)

  expect(
    byId(
      people.filter(({ id }) => id !== world.reader.id),
      (user) => ({
        ...(!user.erased && { name: user.name, leavesAt: user.leavesAt }),
        status: user.status,
        permissions: [user.permissions, ...user.onRegions].map((names) => names.toSorted()),
        grants: user.allGrants.map(lineOf).sort(),
        inactive: user.inactiveGrants.map(({ roleId }: Answer) => roleId).sort(),
        teams: user.memberships
          .map(({ team, owner, expiresAt }: Answer) => `T${team.id} ${owner} ${expiresAt}`)
          .sort(),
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
          permissions: [undefined, ...REGIONS].map((place) => heldOn(heldBy(state, person), place)),
          grants: linesOf(state, person),
          inactive: [...new Set([...person.grants.keys()].map(bare))]
            .filter((role) => !roleIn(state, role))
            .sort(),
          teams: [...person.teams].map(([team, { owner, until }]) => `${team} ${owner} ${iso(until)}`).sort(),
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
  expect(
    nodesOf(teams)
      .map(({ id, name, memberCount, grants }) => [`T${id}`, name, memberCount, grants.map(lineOf).sort()])
      .sort(),
    'the teams',
  ).toEqual(
    [...state.teams.values()]
      .filter(({ deleted }) => !deleted)
      .map(({ id, name, grants }) => [
        id,
        name,
        [...state.people.values()].filter((person) => person.teams.has(id)).length,
        linesOf(state, { grants, teams: new Map() }),
      ])
      .sort(),
  )
  expect(
    nodesOf(resources).map(({ type, id }) => `${type}:${id}`),
    'the resources',
  ).toEqual([...state.resources].sort())
  expect(lastingAdmins(state), 'rule 3').not.toEqual([])
  await checkLists(world, state, people, roles)
  await checkMemory(world, people)
  await checkKeys(world, state)
}

/** What an application is told, from a memory that has outlived every change so far. */
async function checkMemory({ company, application }: World, people: Answer[]) {
  const query = `query (${people.map((_, n) => `$e${n}: String`)}) { ${people.map((_, n) => `u${n}: user(email: $e${n}) { ...Held }`)} }
    fragment Held on User { id status permissions onRegions: permissionsOn(type: "region", ids: ["north", "south"]) }`
  const addresses = Object.fromEntries(people.map(({ email }, n) => [`e${n}`, email]))
  expect(
    Object.values(await fromMemory(company, () => application.query(query, addresses))),
    'the memory',
  ).toEqual(people.map(({ id, status, permissions, onRegions }) => ({ id, status, permissions, onRegions })))
}

/** What lists and counts say, which is worked out in SQL, against what each person's own fields say. */
async function checkLists({ reader }: World, state: State, people: Answer[], roles: Answer[]) {
  const idsOf = (test: (user: Answer) => boolean) => people.filter(test).map(({ id }) => id)
  const having = (field: string, id: string, test = (_: Answer): unknown => true) =>
    idsOf((user) => user[field].some((grant: Answer) => grant.role.id === id && test(grant)))
  const permissions = ['refund', 'ship', 'view_orders', 'view_users', ...EVERYBODYS.slice(0, 1)]
  const questions = [
    ...permissions
      .filter((name) => state.permissions.includes(name))
      .flatMap((name) => [
        [{ hasPermission: name }, idsOf((user) => user.permissions.includes(name))],
        [
          { hasPermission: name, on: resourceInput('region:north') },
          idsOf((user) => user.onRegions[0].includes(name)),
        ],
      ]),
    ...roles.flatMap(({ id }) => [
      [{ roleIn: [id] }, having('grants', id)],
      [{ holdsRole: id }, having('allGrants', id)],
    ]),
    ...[...state.teams.values()]
      .filter(({ deleted }) => !deleted)
      .map(({ id }) => [
        { teamIn: [teamId(id)] },
        idsOf((user) => user.memberships.some(({ team }: Answer) => team.id === teamId(id))),
      ]),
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
    byId(roles, ({ memberCount, limitedMemberCount }) => [memberCount, memberCount + limitedMemberCount]),
    'the member counts',
  ).toEqual(
    byId(roles, ({ id }) => [
      having('allGrants', id, ({ on }) => !on).length,
      having('allGrants', id).length,
    ]),
  )
}

/** Rule 5, for every session and token that there has been: one that ended stays ended. */
async function checkKeys(world: World, state: State) {
  const keys = factsOf(world.journal, 'key').map(({ key }) => key)
  const expected = (key: Key) =>
    state.keys.has(key)
      ? [undefined, ...REGIONS.slice(0, 1)].map((place) => heldOn(heldWith(state, key), place))
      : null
  for (const key of keys.filter((one) => !isLink(one))) {
    const { me, ...checks } = await world.clientWith(key).query(
      `query ($all: [PermissionType!]!) { me { id } permissionCheck(permissions: $all) { granted }
 north: permissionCheck(permissions: $all, on: { type: "region", id: "north" }) { granted } }`,
      {
        all: state.permissions,
      },
    )
    const granted = [checks.permissionCheck, checks.north].map((verdicts) =>
      state.permissions.filter((_, n) => verdicts[n].granted).sort(),
    )
    expect(me || granted.flat().length > 0 ? granted : null, `a ${key.kind} of ${key.owner}`).toEqual(
      expected(key),
    )
  }
}
