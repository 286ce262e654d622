import { beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { type Client, createClient } from '../../../../test/client.ts'
import { openCompany } from '../../../../test/company.ts'
import { copyDatabase, createDatabase, type TestDatabase } from '../../../../test/database.ts'
import { UNDO } from '../../../../test/operations.ts'
import {
  BELONGINGS,
  CUSTODIANS,
  DROPPED_ROLE,
  EVENTS,
  type Event,
  LINK,
  ME,
  type Moment,
  nodesOf,
  OWNER,
  PASSWORD,
  PEOPLE,
  type Person,
  storedAnswers,
  storedFile,
} from '../../../../test/released-company/answers.ts'
import { loadReleasedCompany, POLICY_FILE } from '../../../../test/released-company/load.ts'
import { restoreBackupFile } from '../../../server/backup-file.ts'
import { closeStore, openStore } from '../../../server/database/open-store.ts'
import { readPolicy } from '../../../server/policy-file.ts'

// Every expected value here is what version 0.1.0 answered at the time. test/released-company/story.ts has the steps.
const answers = storedAnswers()
const { moments, events } = answers
const last = moments.at(-1) as Moment
const UPGRADED_AT = new Date(Date.parse(last.at) + 60_000).toISOString()
const policy = await readPolicy(POLICY_FILE)

const HISTORY = `query ($filter: AccessHistoryFilter!) { accessHistory(first: 200, filter: $filter) { edges { node {
  user { id } name email roleId roleTitle from until grantedAt grantedBy { id } grantedByName reason assumed } } } }`

async function bringUpToDate(way: string) {
  const database = await createDatabase()
  if (way === 'upgraded') await loadReleasedCompany(database.location)
  const store = await openStore(database.location)
  if (way !== 'upgraded')
    await restoreBackupFile(store, storedFile('company.backup'), Date.parse(UPGRADED_AT))
  await closeStore(store)
  return database
}

async function openCopyOf(original: TestDatabase) {
  const { location, remove } = await copyDatabase(original.location)
  const company = await openCompany({ location, now: UPGRADED_AT, policy })
  const owner = createClient(company.api, { session: answers.session })
  return { ...company, owner, close: () => company.close().then(remove) }
}

async function periodsAt(reader: Client, at: string, filter = {}) {
  const { accessHistory } = await reader.query(HISTORY, { filter: { from: at, to: at, ...filter } })
  return nodesOf<{ user: { id: string }; roleId: string; name: string }>(accessHistory)
}

const momentOf = (label: string) => moments.find((moment) => moment.label === label) as Moment
const personAt = (at: string, id?: string | null) =>
  moments.findLast((moment) => moment.at <= at)?.people.find((person) => person.id === id)

function heldAt({ people }: Moment) {
  return people
    .filter(({ status }) => status === 'ACTIVE')
    .flatMap((person) => person.grants.map((grant) => ({ person, ...grant })))
}

/** The event of the step since which a person had had this grant, with this end date, without a break. */
function grantingOf(moment: Moment, person: Person, { role, expiresAt }: Person['grants'][number]) {
  const has = ({ at }: Moment) =>
    personAt(at, person.id)?.grants.some((one) => one.role.id === role.id && one.expiresAt === expiresAt)
  const since = moments[moments.findLastIndex((one) => one.at < moment.at && !has(one)) + 1]?.at
  return events.find(({ at, subject, roleChange }) => at === since && subject?.id === person.id && roleChange)
}

const keyed = <Item extends { user: { id: string }; roleId: string }>(items: Item[]) =>
  items
    .filter(({ roleId }) => roleId !== DROPPED_ROLE)
    .sort((a, b) => `${a.user.id} ${a.roleId}`.localeCompare(`${b.user.id} ${b.roleId}`))

describe.each(['upgraded', 'restored from its backup'])('a company that version 0.1.0 made, %s', (way) => {
  let upToDate: TestDatabase
  let company: Awaited<ReturnType<typeof openCopyOf>>
  beforeAll(async () => {
    upToDate = await bringUpToDate(way)
    company = await openCopyOf(upToDate)
    return () => company.close().then(upToDate.remove)
  })

  test('has the same people, roles, invitations, tokens and orders', async () => {
    expect(nodesOf((await company.owner.query(PEOPLE)).users)).toEqual(last.people)
    expect(await company.owner.query(BELONGINGS)).toEqual(answers.belongings)
  })

  test('lets in the same tokens and links, and no others', async () => {
    for (const { secret, answer } of answers.tokens)
      expect((await createClient(company.api, { token: secret }).request(ME)).data ?? null).toEqual(answer)
    for (const { secret, answer } of answers.links)
      expect((await company.visitor().request(LINK, { token: secret })).data).toEqual(answer)
  })

  test('warns of the same custodians, and of someone who changed their own address', async () => {
    const marcus = last.people.find(({ name }) => name === 'Marcus Oduya')?.id
    expect((await company.owner.query(CUSTODIANS)).previewRoleChange).toEqual(answers.custodians)
    const { previewRoleChange } = await company.owner.query(
      CUSTODIANS.replace('custodians { id }', 'ownAddressUnconfirmed'),
    )
    expect(previewRoleChange).toEqual(
      answers.custodians.map(({ user }) => ({ user, ownAddressUnconfirmed: user.id === marcus })),
    )
  })

  test('says who held each role at each recorded instant, under which name, from whom and why', async () => {
    for (const moment of moments) {
      const expected = heldAt(moment).map(({ person, ...grant }) => {
        const granting = grantingOf(moment, person, grant) as Event
        return {
          user: { id: person.id },
          name: person.name,
          email: person.email,
          roleId: grant.role.id,
          roleTitle: grant.role.title,
          grantedAt: granting.at,
          grantedBy: granting.actor,
          grantedByName: personAt(granting.at, granting.actor?.id)?.name ?? 'The command line',
          reason: granting.reason,
          assumed: !grant.role.id.startsWith('custom-'),
        }
      })
      expect(keyed(await periodsAt(company.owner, moment.at)), moment.label).toMatchObject(keyed(expected))
    }
  })

  test.each(['view_orders', 'view_billing_method', 'view_sales_report', 'approve_refund', 'open_till'])(
    'says who held %s at each recorded instant at which the policy had it',
    async (permission) => {
      for (const moment of moments.filter(({ permissions }) => permissions.includes(permission))) {
        const expected = heldAt(moment)
          .filter(({ role }) => role.permissions.includes(permission))
          .map(({ person, role }) => ({ user: { id: person.id }, roleId: role.id }))
        const periods = await periodsAt(company.owner, moment.at, { permission })
        expect(keyed(periods), moment.label).toMatchObject(keyed(expected))
      }
    },
  )

  test('is sure from its first start, and until then lists a dropped role for no permission', async () => {
    const { owner } = company
    expect(await owner.query('{ accessHistorySureFrom }')).toEqual({ accessHistorySureFrom: UPGRADED_AT })

    const roleId = DROPPED_ROLE
    for (const moment of moments.filter(({ at }) => at < momentOf('the policy drops it').at)) {
      const holders = heldAt(moment).filter(({ role }) => role.id === roleId)
      expect(await periodsAt(owner, moment.at, { roleId }), moment.label).toMatchObject(
        holders.map(({ person }) => ({ name: person.name, assumed: true })),
      )
    }
    // The log does not say when the policy dropped it.
    expect(await periodsAt(owner, last.at, { roleId })).toMatchObject([
      { name: 'Carl Núñez', until: UPGRADED_AT, assumed: true },
      { name: 'Kai Dunn', until: UPGRADED_AT, assumed: true },
    ])
    expect(await periodsAt(owner, last.at, { roleId, permission: 'open_till' })).toEqual([])
    expect(await periodsAt(owner, UPGRADED_AT, { roleId })).toEqual([])
  })

  test('words each old event as before, with people under their names of the time', async () => {
    function nameThen({ at, action }: Event, userId: string | null) {
      // An edit names its subject as it found them.
      const instant = action === 'user.updated' ? new Date(Date.parse(at) - 1).toISOString() : at
      return personAt(instant, userId)?.name
    }
    const logged = nodesOf<Event>((await company.owner.query(EVENTS)).auditEvents)
    const isOld = ({ id }: Event) => events.some((event) => event.id === id)
    expect(logged.filter(isOld).reverse()).toEqual(
      events.map((event) => ({
        ...event,
        phrases: event.phrases.map(({ text, userId }) => ({ userId, text: nameThen(event, userId) ?? text })),
      })),
    )
  })

  test('logs the end of each grant that had run out unnoticed, at its end date', async () => {
    const logged = nodesOf<Event>((await company.owner.query(EVENTS)).auditEvents)
    function ending(label: string, name: string, roleId: string) {
      const person = momentOf(label).people.find((one) => one.name === name)
      return {
        at: person?.grants.find(({ role }) => role.id === roleId)?.expiresAt,
        subject: { id: person?.id },
      }
    }
    expect(logged.filter(({ action }) => action === 'grant.expired')).toMatchObject([
      ending('an invitation and a link that are still open', 'Carl Núñez', 'clerk'),
      ending('a grant that runs out unnoticed', 'Hana Vogel', 'auditor'),
    ])
  })

  // Version 0.1.0 compared states, and so allowed these, though later changes had touched the same grants.
  const TOUCHED_SINCE = [
    'a grant that will run out',
    'the role that ran out, again',
    'a later end date',
    'an end date again',
    'Admin for good replaces them',
    'a grant that is later put back',
  ]

  test('refuses to undo what later changes have touched', async () => {
    const refused = answers.undos.filter(({ refusal, label }) => refusal || TOUCHED_SINCE.includes(label))
    for (const { id, label, refusal } of refused)
      expect((await company.owner.refusal(UNDO, { id })).code, label).toBe(refusal ?? 'CONFLICT')
  })

  test.each(answers.undos.filter(({ refusal, label }) => !refusal && !TOUCHED_SINCE.includes(label)))(
    'undoes $label as version 0.1.0 did',
    async ({ id, people }) => {
      const { owner, close } = await openCopyOf(upToDate)
      onTestFinished(close)
      await owner.query(UNDO, { id })
      expect(nodesOf((await owner.query(PEOPLE)).users)).toEqual(people)
    },
  )

  test('takes its stored password', async () => {
    const { visitor, close } = await openCopyOf(upToDate)
    onTestFinished(close)
    const { signIn } = await visitor().query(
      `mutation { signIn(email: "${OWNER}", password: "${PASSWORD}") { email } }`,
    )
    expect(signIn).toEqual({ email: OWNER })
  })
})
