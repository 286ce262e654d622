import { availableParallelism, cpus } from 'node:os'
import { removeCompanies } from './companies.ts'
import { misses } from './report.ts'
import { checks } from './sections/checks.ts'
import { closedFacts } from './sections/closed-facts.ts'
import { largeConsole } from './sections/console.ts'
import { customRoles } from './sections/custom-roles.ts'
import { directory } from './sections/directory.ts'
import { largePolicy } from './sections/large-policy.ts'
import { memory } from './sections/memory.ts'
import { paging } from './sections/paging.ts'
import { past } from './sections/past.ts'
import { responsiveness } from './sections/responsiveness.ts'
import { reviews } from './sections/reviews.ts'
import { scaling } from './sections/scaling.ts'
import { tables } from './sections/tables.ts'
import { teams } from './sections/teams.ts'
import { throughput } from './sections/throughput.ts'
import { tricks } from './sections/tricks.ts'
import { upgrade } from './sections/upgrade.ts'

const sections = new Map(
  Object.entries({
    checks,
    'large-policy': largePolicy,
    'custom-roles': customRoles,
    throughput,
    paging,
    scaling,
    teams,
    directory,
    reviews,
    responsiveness,
    tables,
    console: largeConsole,
    memory,
    upgrade,
    past,
    'closed-facts': closedFacts,
    tricks,
  }),
)
const asked = process.argv.length > 2 ? process.argv.slice(2) : [...sections.keys()]
const unknown = asked.find((name) => !sections.has(name))
if (unknown) {
  console.error(`There is no section "${unknown}". Choose from: ${[...sections.keys()].join(', ')}.`)
  process.exit(2)
}

console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.versions.node}`)
console.log('Each line: the median ratio, its range over the rounds, and the two figures behind it.')
try {
  for (const name of asked) await sections.get(name)?.()
} finally {
  await removeCompanies()
}
console.log(misses.length === 0 ? '\nEvery target was met.' : `\n${misses.length} missed.`)
process.exitCode = misses.length === 0 ? 0 : 1
