import {
  ADMINISTRATOR,
  COMMAND_LINE,
  type Core,
  DAY,
  newcomer,
  recordPolicy,
  savePerson,
  transact,
} from '../../src/api/index.ts'
import {
  type Ask,
  actAs,
  CHANGE_ROLES,
  CREATE_ROLE,
  DEACTIVATE,
  DELETE_ROLE,
  ERASE,
  SET_LEAVING_DATE,
  UPDATE_ROLE,
  UPDATE_USER,
} from './ask.ts'

function addPerson(core: Core, name: string): Promise<number> {
  const email = `${name.toLowerCase().replace(' ', '.')}@example.org`
  const person = newcomer({ name, email, title: null }, 'ACTIVE')
  return transact(core, COMMAND_LINE, async (tx) => (await savePerson(tx, { person })).id)
}

function grant(ask: Ask, userIds: number[], roleId: string, reason: string): Promise<string> {
  return ask(CHANGE_ROLES, { input: { userIds, grant: [{ roleId }], reason } })
}

/** Some weeks of history: an edited, a deleted and a dropped role, a revocation, two leavers and an erasure. */
export async function fillPast(core: Core): Promise<void> {
  const { policy } = core
  const formerPolicy = {
    ...policy,
    permissions: { ...policy.permissions, approve_discount: { title: 'Approve discounts' } },
    roles: { ...policy.roles, buyer: { title: 'Seasonal buyer', permissions: ['approve_discount'] } },
  }
  const daysAgo = (days: number): Core => ({ ...core, now: () => core.now() - days * DAY })
  const endOfDayIn = (days: number): string =>
    new Date(core.now() + days * DAY).toISOString().replace(/T.+/, 'T23:59:59.999Z')

  const start = { ...daysAgo(60), policy: formerPolicy }
  await recordPolicy(start)
  const dana = await addPerson(start, 'Dana Whitlock')
  const owen = await addPerson(start, 'Owen Prakash')
  const lena = await addPerson(start, 'Lena Castellan')
  const erased = await addPerson(start, 'Rory Tennant')
  const refunds = { title: 'Refunds desk', description: 'Handles returns and refunds.' }
  let refundsId = ''
  let stocktakeId = ''
  await actAs(start, ADMINISTRATOR.id, async (ask) => {
    refundsId = await ask(CREATE_ROLE, {
      input: { ...refunds, permissions: ['view_orders', 'approve_discount'] },
    })
    stocktakeId = await ask(CREATE_ROLE, { input: { title: 'Stocktake', permissions: ['view_orders'] } })
    await grant(ask, [owen, lena], refundsId, 'New refunds desk')
    await grant(ask, [owen], stocktakeId, 'Annual stocktake')
    await grant(ask, [dana, owen], 'buyer', 'Busy season')
    await grant(ask, [dana, erased], 'billing_member', 'Covers the quarterly close')
    await grant(ask, [dana], 'people_manager', 'Runs the office')
  })

  await recordPolicy(daysAgo(50))
  await actAs(daysAgo(45), ADMINISTRATOR.id, async (ask) => {
    await ask(UPDATE_ROLE, {
      id: refundsId,
      input: { ...refunds, permissions: ['view_orders', 'view_billing_method'] },
    })
    await ask(DELETE_ROLE, { id: stocktakeId })
    await ask(SET_LEAVING_DATE, { id: lena, at: endOfDayIn(-35), reason: 'End of contract' })
    await ask(DEACTIVATE, { id: erased, reason: 'Moved abroad' })
  })
  await actAs(daysAgo(40), ADMINISTRATOR.id, async (ask) => {
    await ask(CHANGE_ROLES, {
      input: { userIds: [dana], revoke: ['billing_member'], reason: 'The close is done' },
    })
    await ask(ERASE, { id: erased })
    await ask(SET_LEAVING_DATE, { id: dana, at: endOfDayIn(12), reason: 'Retires' })
  })

  // Dana sets a colleague's address and someone signs in, so that her leaving lists that account.
  const colleague = await addPerson(daysAgo(38), 'Theo Marsh')
  await actAs(daysAgo(38), dana, async (ask) => {
    await ask(UPDATE_USER, { id: colleague, input: { email: 'theo@example.org' } })
  })
  await actAs(daysAgo(37), colleague, () => Promise.resolve())
}
