import { CHANGE_ROLES, roleChange, SET_ACTIVE, UNDO, UPDATE_USER } from '../operations.ts'
import { DROPPED_ROLE, OWNER, PASSWORD } from './answers.ts'
import { type Stage, secretOf } from './stage.ts'

const MANAGER = 'mark@example.com'
const NIGHT = `+${DROPPED_ROLE}`

/** Two months in a small shop. Gives the secrets of the tokens and links that were made, whether or not they still work. */
export async function liveThrough(stage: Stage) {
  const { step, as, inDays } = stage
  const tokens: string[] = []
  const links: string[] = []
  let [change, till, temps] = ['', '', '']

  const user = async (name: string): Promise<{ id: string }> =>
    (await stage.read(`{ user(email: "${name}@example.com") { id } }`)).user
  async function roles(who: string, names: string, steps: string[], reason?: string) {
    const { input } = roleChange(await Promise.all(names.split(' ').map(user)), ...steps)
    change = (await as(who, CHANGE_ROLES, { input: { ...input, reason } })).changeRoles.id
  }
  async function undo() {
    change = (await as(OWNER, UNDO, { id: change })).undoRoleChange.id
  }
  const edit = async (who: string, name: string, input: object) =>
    as(who, UPDATE_USER, { ...(await user(name)), input })
  const setActive = async (name: string, active: boolean) =>
    as(OWNER, SET_ACTIVE, { ...(await user(name)), active })
  async function invite(who: string, name: string, ...steps: string[]) {
    const email = `${name.split(' ')[0]?.toLowerCase()}@example.com`
    const { inviteUser } = await as(
      who,
      'mutation ($input: InviteInput!) { inviteUser(input: $input) { link } }',
      {
        input: { name, email, grant: roleChange([], ...steps).input.grant },
      },
    )
    links.push(inviteUser.link)
  }
  const withdraw = async (name: string) =>
    as(OWNER, 'mutation ($id: ID!) { withdrawInvitation(userId: $id) }', await user(name))
  async function makeLink(who: string, name: string) {
    const made = await as(
      who,
      'mutation ($id: ID!) { createSignInLink(userId: $id) { link } }',
      await user(name),
    )
    links.push(made.createSignInLink.link)
  }
  const followLastLink = () => stage.follow(links.at(-1) ?? '')
  async function makeToken(who: string, input: object) {
    const query =
      'mutation ($input: ApiTokenInput!) { createApiToken(input: $input) { secret token { id } } }'
    const { secret, token } = (await as(who, query, { input })).createApiToken
    tokens.push(secret)
    return token
  }
  async function createRole(title: string, ...permissions: string[]): Promise<string> {
    const query = 'mutation ($input: RoleInput!) { createRole(input: $input) { id } }'
    return (await as(OWNER, query, { input: { title, permissions } })).createRole.id
  }
  const updateRole = (id: string, version: number, title: string, ...permissions: string[]) =>
    as(
      OWNER,
      `mutation ($input: RoleInput!) { updateRole(id: "${id}", version: ${version}, input: $input) { id } }`,
      {
        input: { title, permissions },
      },
    )

  await stage.serve({ nightShift: true })
  await step('the first administrator', async () => {
    await stage.follow(await stage.run('admin', OWNER, '--name', 'Olga Brandt'))
    await as(OWNER, `mutation { setPassword(password: "${PASSWORD}") { id } }`)
    await as(
      OWNER,
      'mutation { updateCompany(input: { name: "Brandt & Co", timeZone: "Europe/Berlin" }) { id } }',
    )
  })
  await step('the staff are imported', async () => {
    await stage.import(
      'users',
      'email,name,status,roles',
      'mark@example.com,Mark Oduya,active,manager',
      'bea@example.com,Bea Lindqvist,active,billing|clerk',
      `carl@example.com,Carl Núñez,active,${DROPPED_ROLE}`,
      'dina@example.com,Dina Roth,active,',
      'emil@example.com,Emil Sato,deactivated,clerk',
      'fay@example.com,Fay Quist,invited,clerk',
      'gus@example.com,Gus Amari,active,',
    )
    await stage.import(
      'orders',
      'order_number,customer_email,placed_at,product,quantity,unit_price',
      'A-1,gus@example.com,2025-01-02,Kettle,2,19.90',
    )
  })

  await step('a grant that will run out', () =>
    roles(OWNER, 'dina', [`+auditor@${inDays(1.5)}`], 'Stocktaking'),
  )
  await step('a grant beside it', () => roles(MANAGER, 'dina', ['+clerk']))
  await step('another role after the end date', () => roles(OWNER, 'dina', ['+billing'], 'Year end'))
  await step('the role that ran out, again', () => roles(OWNER, 'dina', [`+auditor@${inDays(3.5)}`]))
  await step('a later end date', () => roles(OWNER, 'dina', [`+auditor@${inDays(9.5)}`], 'Not finished'))
  await step('no end date', () => roles(OWNER, 'dina', ['+auditor']))
  await step('an end date again', () => roles(OWNER, 'dina', [`+auditor@${inDays(2)}`]))
  await step('Admin for a while, beside other roles', () =>
    roles(OWNER, 'bea', [`+admin@${inDays(2.5)}`], 'Cover'),
  )
  await step('Admin for good replaces them', () => roles(OWNER, 'bea', ['+admin'], 'Deputy'))
  await step('which is undone', undo)
  await step('a change to several people', () =>
    roles(OWNER, 'bea carl dina emil gus', ['+auditor', '-clerk'], 'Audit'),
  )
  await step('that is undone', undo)
  await step('and the undoing is undone', undo)
  await step('one of them loses the role', () => roles(OWNER, 'gus', ['-auditor']))
  await step('a change that changes nothing', () => roles(OWNER, 'gus', ['-auditor']))
  await step('granted and revoked in one instant', async () => {
    await roles(OWNER, 'fay', ['+billing'])
    await roles(OWNER, 'fay', ['-billing'], 'A slip')
  })

  await step('two custom roles', async () => {
    till = await createRole('Till', 'open_till', 'approve_refund')
    temps = await createRole('Temps', 'view_orders')
  })
  await step('a custom role is granted', () => roles(OWNER, 'carl gus', [`+${till}`]))
  await step('the other is granted', () => roles(OWNER, 'carl dina', [`+${temps}`]))
  await step('and granted until a date', () => roles(OWNER, 'emil', [`+${temps}@${inDays(1.25)}`]))
  await step('it gains a permission', () =>
    updateRole(temps, 1, 'Temps', 'view_orders', 'view_billing_method'),
  )
  await step('it is renamed and loses one', () =>
    updateRole(temps, 2, 'Seasonal staff', 'view_billing_method'),
  )
  await step('it is deleted', () => as(OWNER, `mutation { deleteRole(id: "${temps}") }`))
  await step('a new role takes its title', async () =>
    roles(OWNER, 'dina', [`+${await createRole('Seasonal staff', 'view_sales_report')}`]),
  )
  await step('the policy loses a permission', () => stage.serve({ nightShift: true, refunds: false }))
  await step('a role that has it is edited', () => updateRole(till, 1, 'Till', 'open_till', 'view_orders'))
  await step('the permission returns', () => stage.serve({ nightShift: true }))
  await step('the role is edited again', () =>
    updateRole(till, 2, 'Front desk', 'open_till', 'approve_refund'),
  )

  await step('an invitation with a role', () => invite(MANAGER, 'Hana Weiss', '+clerk', NIGHT))
  await step('it is accepted', followLastLink)
  await step('another', () => invite(OWNER, 'Ivo Marsh', '+billing'))
  await step('it is withdrawn', () => withdraw('ivo'))
  await step('the address is invited under another name', () => invite(OWNER, 'Ivo Marchetti', '+auditor'))
  await step('and accepts', followLastLink)
  await step('one that stays withdrawn', async () => {
    await invite(OWNER, 'Jon Petit', '+clerk')
    await withdraw('jon')
  })

  await step('tokens', async () => {
    await makeToken(MANAGER, { name: 'Rota' })
    await makeToken(OWNER, { name: 'Reports', scope: ['view_orders'] })
    await makeToken(OWNER, { name: 'Trial', expiresAt: inDays(2.5) })
    await as(
      OWNER,
      'mutation ($id: ID!) { revokeApiToken(id: $id) }',
      await makeToken(OWNER, { name: 'Leaked' }),
    )
  })
  await step('a grant through a token', () => roles(tokens[0] ?? '', 'gus', ['+clerk'], 'Saturdays'))
  await step('a deactivation', () => setActive('bea', false))
  await step('a grant to someone deactivated', () => roles(OWNER, 'bea', ['+clerk']))
  await step('a reactivation', () => setActive('bea', true))
  await step('deactivated and reactivated in one instant', async () => {
    await setActive('carl', false)
    await setActive('carl', true)
  })
  await step('a new name', () => edit(OWNER, 'dina', { name: 'Dina Roth-Keller' }))
  await step('a job title alone', () => edit(OWNER, 'dina', { title: 'Buyer' }))
  await step('a new name, address and title', () =>
    edit(MANAGER, 'hana', { name: 'Hana Vogel', email: 'vogel@example.com', title: 'Cashier' }),
  )
  await step('someone takes the old address', () => edit(OWNER, 'ivo', { email: 'hana@example.com' }))
  await step('a granter renames themselves', () =>
    as(MANAGER, 'mutation { updateAccount(name: "Marcus Oduya") { id } }'),
  )
  await step('and changes their own address', () => edit(MANAGER, 'mark', { email: 'marcus@example.com' }))
  await step('an import renames, deactivates, reactivates and changes roles', () =>
    stage.import(
      'users',
      'email,name,status,roles',
      'emil@example.com,Emil Sato-Berg,active,billing',
      'dina@example.com,Dina Roth-Keller,deactivated,billing',
      'kai@example.com,Kai Dunn,active,clerk',
    ),
  )
  await step('a link for someone else is used', async () => {
    await makeLink('marcus@example.com', 'kai')
    await followLastLink()
  })
  await step('a role that is about to be dropped', () => roles(OWNER, 'kai', [NIGHT]))
  await step('and is taken from another', () => roles(OWNER, 'vogel', [`-${DROPPED_ROLE}`]))
  await step('the policy drops it', () => stage.serve())
  await step('a change to someone who had it', () => roles(OWNER, 'carl', ['+billing']))

  await step('a grant that is later put back', () => roles(OWNER, 'gus', ['+billing']))
  await step('revoked', () => roles(OWNER, 'gus', ['-billing']))
  await step('put back', () => roles(OWNER, 'gus', ['+billing']))
  await step('a grant that runs out unnoticed', () => roles(OWNER, 'vogel', [`+auditor@${inDays(1.5)}`]))
  await step('a grant that ends far ahead', () =>
    roles(OWNER, 'kai', ['+auditor@2099-01-01T00:00:00Z'], 'Training'),
  )
  await step('Admin replaces roles, and stays', () => roles(OWNER, 'bea', ['+admin'], 'Partner'))
  await step('an invitation and a link that are still open', async () => {
    await invite('marcus@example.com', 'Lea Fontaine', '+clerk')
    await makeLink(OWNER, 'gus')
    await roles(OWNER, 'carl', [`+clerk@${inDays(0.25)}`])
  })
  await step('that grant has run out after the last event', async () => undefined, 0.5)
  return { tokens, links: links.map(secretOf) }
}
