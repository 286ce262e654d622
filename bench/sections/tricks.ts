import { type Load, loadOf, rateUnder, sender, steadily } from '../checks/load.ts'
import { EVALUATION, evaluationOf, type Questions, questionsFor } from '../checks/questions.ts'
import { changeRoles } from '../checks/rates.ts'
import { CHECKS_A_SECOND, peopleInBulk } from '../checks/stalls.ts'
import { openStreams, tokensFor } from '../checks/streams.ts'
import { type Company, company, KINDS, type Kind, type Served, whileServing } from '../companies.ts'
import { contender, OURS } from '../contenders.ts'
import { operation } from '../http.ts'
import { largeRolesCompany } from '../large-roles.ts'
import { percentile } from '../measure.ts'
import { organisedCompany } from '../organised-company.ts'
import { residentMegabytes } from '../resident.ts'
import { compare, type Trial } from '../tricks/compare.ts'

/** What each trick gains. One that gains nothing under any load is to be removed. */
export async function tricks(): Promise<void> {
  for (const kind of KINDS) {
    const organised = await organisedCompany(kind, 100_000)
    const questions = await whileServing(organised, questionsFor)
    for (const trial of checkTrials(kind, organised, questions)) await compare(trial)
    await compare(stallTrial(kind, organised, questions))
    if (kind === 'sqlite') await compare(await memoryTrial(organised, questions))
  }
  await compare(await ordersTrial())
  for (const trial of await largePolicyTrials()) await compare(trial)
}

/** Many short rounds, since the machine's own speed drifts from second to second. */
function rateOf(load: Load, warmUpSeconds = 6): Pick<Trial, 'unit' | 'rounds' | 'warmUp' | 'measure'> {
  return {
    unit: 'requests/s',
    rounds: 7,
    warmUp: (server) => rateUnder(server, load, warmUpSeconds),
    measure: (server) => rateUnder(server, load, 1),
  }
}

function checkTrials(kind: Kind, company: Company, { authzen, client }: Questions): Trial[] {
  return [
    {
      title: `AuthZEN on ${kind}`,
      company,
      tricks: ['memory', 'sharedReads', 'plainCalls'],
      ...rateOf(authzen),
    },
    {
      title: `createClient's query on ${kind}`,
      company,
      tricks: ['keptQueries', 'oneShape'],
      ...rateOf(client),
    },
    {
      title: `AuthZEN in a server's first eight seconds, on ${kind}`,
      company,
      tricks: ['readAll'],
      unit: 'requests/s',
      rounds: 3,
      measure: (server) => rateUnder(server, authzen, 8),
    },
  ]
}

function inBulk(questions: Questions): (server: Served) => Promise<unknown> {
  const userIds = peopleInBulk(questions)
  return (server) => changeRoles(server, userIds, true).then(() => changeRoles(server, userIds, false))
}

function stallTrial(kind: Kind, company: Company, questions: Questions): Trial {
  const grantAndRevoke = inBulk(questions)
  return {
    title: `p99 of checks while 10,000 people gain a role and lose it, on ${kind}`,
    company,
    tricks: kind === 'sqlite' ? ['turns', 'writerThread', 'threadPriority'] : ['turns', 'threadPriority'],
    unit: 'ms',
    isCost: true,
    rounds: 7,
    // A server's first bulk change stalls while its code is compiled, whatever the tricks.
    warmUp: (server) => grantAndRevoke(server).then(() => rateUnder(server, questions.authzen, 4)),
    async measure(server): Promise<number> {
      // It catches up with what the other servers wrote.
      await rateUnder(server, questions.authzen, 1)
      const times = await steadily(CHECKS_A_SECOND, sender(server, questions.authzen), () =>
        grantAndRevoke(server),
      )
      return percentile(times, 0.99)
    },
  }
}

async function memoryTrial(company: Company, questions: Questions): Promise<Trial> {
  const tokens = await tokensFor(company.location, questions)
  return {
    title: 'Peak memory under checks, 2,000 subscriptions and bulk changes, on sqlite',
    company,
    tricks: ['keptSubscriptions', 'smallHeap'],
    unit: 'MB',
    isCost: true,
    rounds: 3,
    async measure(server: Served): Promise<number> {
      for (let time = 0; time < 2; time++) {
        const close = await openStreams(server, tokens)
        await rateUnder(server, questions.authzen, 3)
        close()
        await inBulk(questions)(server)
      }
      return residentMegabytes(server.pid, 'peak')
    },
  }
}

async function ordersTrial(): Promise<Trial> {
  const large = await company('postgres', 'large')
  const { bodies } = await whileServing(large, (server) => contender(server, OURS))
  return {
    title: 'Pages of orders, on postgres',
    company: large,
    tricks: ['compiledQueries', 'prepared', 'pipeline', 'rowsAsJson', 'readAhead', 'youngObjects'],
    ...rateOf(loadOf('orders', '/graphql', bodies)),
    rounds: 11,
  }
}

async function largePolicyTrials(): Promise<Trial[]> {
  const large = await largeRolesCompany('sqlite')
  if (!large) return []
  const served = { company: large, args: ['--policy', large.policy] }
  const check = evaluationOf({
    email: large.admin,
    permission: 'view_users',
    on: { type: 'company', id: '1' },
  })
  return [
    {
      title: "AuthZEN with an administrator's token, on a large policy",
      tricks: ['keptHoldings'],
      ...served,
      ...rateOf(loadOf('large-policy', EVALUATION, [check]), 2),
    },
    {
      title: "All of an administrator's permissions, on a large policy",
      tricks: ['nextPermission'],
      ...served,
      ...rateOf(loadOf('all-permissions', '/graphql', [operation('{ me { permissions } }')]), 2),
    },
  ]
}
