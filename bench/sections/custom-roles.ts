import { COMMAND_LINE, transact } from '../../src/api/index.ts'
import { writeRoles } from '../../src/api/ledger/changes/write-facts.ts'
import { allPermissions, defaultPolicy } from '../../src/policy/index.ts'
import { withCore } from '../../src/server/cli/command.ts'
import { roledesk } from '../../test/built.ts'
import { EVALUATION, evaluationOf } from '../checks/questions.ts'
import { changeRoles } from '../checks/rates.ts'
import { ADMIN, type Company, KINDS, usersOnly, whileServing } from '../companies.ts'
import { dataOf, type Endpoint, send } from '../http.ts'
import { type Task, timeInTurn } from '../measure.ts'
import { heading, reportRatio } from '../report.ts'

const ROLES = 5000
const USERS = 1000
const WARM_UP = 200

function addRoles({ location }: Company): Promise<unknown> {
  const names = [...allPermissions(defaultPolicy).keys()]
  const roles = Array.from({ length: ROLES }, (_, nth) => ({
    id: `custom-${nth}`,
    title: `Role ${nth}`,
    description: '',
    permissions: names.filter((_name, place) => (nth + place) % 3 === 0),
    missing: [],
    resourceTypes: new Map(),
    custom: true,
    version: 1,
  }))
  return withCore({ db: location }, (core) =>
    transact(core, COMMAND_LINE, (tx) => writeRoles(tx, [], roles, null)),
  )
}

function tasksOf(server: Endpoint): [name: string, Task][] {
  const check = evaluationOf({ email: ADMIN, permission: 'view_users', on: { type: 'company', id: '1' } })
  let changes = 0
  return [
    ['a check by AuthZEN', () => send(server, EVALUATION, check)],
    ['a page of users', () => dataOf(server, '{ users(first: 50) { edges { node { roles { title } } } } }')],
    ['a role change', () => changeRoles(server, ['3'], changes++ % 2 === 0)],
  ]
}

/** A company with as many custom roles as there can be, against one with none. */
export async function customRoles(): Promise<void> {
  for (const kind of KINDS) {
    const [many, none] = [await usersOnly(kind, USERS), await usersOnly(kind, USERS)]
    await addRoles(many)
    heading(`5,000 custom roles against none, on ${kind}`)
    const link =
      ({ location }: Company): Task =>
      () =>
        roledesk('link', ADMIN, '--db', location)
    reportRatio('a command', await timeInTurn(link(many), link(none)), 'ms', null)
    await whileServing(none, (other) =>
      whileServing(many, async (server) => {
        const against = tasksOf(other)
        for (const [place, [name, task]] of tasksOf(server).entries()) {
          const [, usual = task] = against[place] ?? []
          for (let nth = 0; nth < WARM_UP; nth++) await Promise.all([task(nth), usual(nth)])
          reportRatio(name, await timeInTurn(task, usual), 'ms', null)
        }
      }),
    )
  }
}
