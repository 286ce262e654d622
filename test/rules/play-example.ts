import { newcomer } from '../../src/api/ledger/changes/change.ts'
import { savePerson } from '../../src/api/ledger/changes/save.ts'
import { definePolicy } from '../../src/policy/index.ts'
import type { Client } from '../client.ts'
import { type Company, createCompany } from '../company.ts'
import { CHANGE_ROLES, readUser, roleChange, SET_ACTIVE, SET_LEAVING, UNDO } from '../operations.ts'

/** examples.yaml, whose head says what each key means. */
export interface Examples {
  permissions: string[]
  roles: Record<string, string[]>
  examples: { facts: Record<string, string[]>; steps: Step[] }[]
}

type Step =
  | { by: string; does: string; verdict: string }
  | { on: string }
  | { holds: Record<string, string[]> }
  | { held: string; 'on day': string; people: string[] }

type Cast = Map<string, { id: string; client: Client }>

const HELD = `query ($at: DateTime!, $permission: PermissionType) {
  accessHistory(filter: { from: $at, to: $at, permission: $permission }) { edges { node { name } } } }`

const instantOf = (day: string) => new Date(`${day} 2026 UTC`).toISOString()
const grantOf = (words: string) => words.replace(/ until (.+)/, (_, day) => `@${instantOf(day)}`)

/** Plays an example's steps, and gives them back with the verdicts that the API gave. */
export async function playExample(
  { permissions, roles }: Examples,
  { facts, steps }: Examples['examples'][number],
) {
  const policy = definePolicy({
    permissions: Object.fromEntries(permissions.map((name) => [name, { title: name }])),
    roles: Object.fromEntries(
      Object.entries(roles).map(([id, given]) => [id, { title: id, permissions: given }]),
    ),
  })
  const company = await createCompany({ policy, now: instantOf('1 March') })
  const cast = await addPeople(company, facts)
  // Her grant ends, so she does not count for rule 3.
  const eve = await company.addUser({ name: 'Eve', roles: ['admin@2099-01-01T00:00:00Z'] })
  const reader = await company.tokenFor(eve)
  const changeIds: string[] = []

  async function play(step: Step, index: number): Promise<Step> {
    if ('does' in step) {
      if (step.does === 'sign in') {
        await company.signIn(memberOf(cast, step.by))
        return { ...step, verdict: 'allowed' }
      }
      const { data, errors } = await memberOf(cast, step.by).client.request(
        ...requestFor(step.does, cast, changeIds),
      )
      changeIds[index] = data?.changeRoles?.id
      return { ...step, verdict: errors ? String(errors[0]?.extensions?.code) : 'allowed' }
    }
    if ('on' in step) {
      company.advance(Date.parse(instantOf(step.on)) - company.services.now())
      return step
    }
    if ('held' in step) {
      const { accessHistory } = await reader.query(HELD, {
        at: instantOf(step['on day']),
        permission: step.held,
      })
      const names: string[] = accessHistory.edges.map(({ node }: { node: { name: string } }) => node.name)
      return { ...step, people: names.filter((name) => name !== eve.name) }
    }
    const holds: Record<string, string[]> = {}
    for (const name of Object.keys(step.holds)) {
      const user = await readUser(reader, memberOf(cast, name), 'permissions')
      holds[name] = permissions.filter((permission) => user.permissions.includes(permission))
    }
    return { holds }
  }

  const played: Step[] = []
  for (const [index, step] of steps.entries()) played.push(await play(step, index))
  return played
}

async function addPeople(company: Company, facts: Record<string, string[]>): Promise<Cast> {
  const cast: Cast = new Map()
  for (const [words, grants] of Object.entries(facts)) {
    const [, name = '', state] = words.match(/^(\w+)(?: \((.+)\))?$/) ?? []
    if (state === 'never signed in') {
      const person = newcomer({ name, email: `${name}@example.com`, title: null }, 'ACTIVE')
      const grant = grants.map((roleId) => ({ roleId, expiresAt: null }))
      const { id } = await company.change((tx) => savePerson(tx, { person, grant }))
      cast.set(name, { id: String(id), client: company.visitor() })
    } else {
      const status = state === 'invited' ? 'INVITED' : state === 'deactivated' ? 'DEACTIVATED' : 'ACTIVE'
      const user = await company.addUser({ name, status, roles: grants.map(grantOf) })
      cast.set(name, { id: user.id, client: user })
    }
  }
  return cast
}

function memberOf(cast: Cast, name: string) {
  const member = cast.get(name)
  if (!member) throw new Error(`The example's facts have nobody called ${name}.`)
  return member
}

function requestFor(words: string, cast: Cast, changeIds: string[]): Parameters<Client['request']> {
  const user = (name: string) => memberOf(cast, name)
  const forms: [RegExp, (first: string, second: string) => Parameters<Client['request']>][] = [
    [/^grant (.+) to (\w+)$/, (role, name) => [CHANGE_ROLES, roleChange(user(name), `+${grantOf(role)}`)]],
    [/^revoke (.+) from (\w+)$/, (role, name) => [CHANGE_ROLES, roleChange(user(name), `-${role}`)]],
    [/^(de|re)activate (\w+)$/, (way, name) => [SET_ACTIVE, { id: user(name).id, active: way === 're' }]],
    [/^let (\w+) leave on (.+)$/, (name, day) => [SET_LEAVING, { id: user(name).id, at: instantOf(day) }]],
    [/^undo step (\d+)$/, (step) => [UNDO, { id: changeIds[Number(step) - 1] }]],
  ]
  for (const [pattern, request] of forms) {
    const [matched, first = '', second = ''] = words.match(pattern) ?? []
    if (matched) return request(first, second)
  }
  throw new Error(`An example cannot "${words}".`)
}
