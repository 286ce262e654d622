import { KINDS } from '../companies.ts'
import { heading, reportLine } from '../report.ts'
import { upgradedCompany } from '../upgraded-company.ts'

export async function upgrade(): Promise<void> {
  for (const kind of KINDS) {
    const { first, second } = await upgradedCompany(kind)
    heading(`From schema version 4, with 100,000 users and 1,000,000 events, on ${kind}`)
    for (const [name, { milliseconds, megabytes }] of Object.entries({
      'the start that upgrades, until it listens': first,
      'the next start': second,
    })) {
      const memory = megabytes === null ? '' : `, at most ${Math.round(megabytes)} MB`
      reportLine(name, `${(milliseconds / 1000).toFixed(1)} s${memory}`, null)
    }
  }
}
