import { type Company, type Served, whileServing } from '../companies.ts'
import { heading, reportRatio } from '../report.ts'
import { buildWithout, type TrickId } from './build.ts'
import { TRICKS } from './switches.ts'

/** A load, and the tricks that are meant to help with it. */
export interface Trial {
  title: string
  company: Company
  args?: string[]
  tricks: TrickId[]
  unit: string
  /** Whether the figure is a time or a size, rather than a rate. */
  isCost?: boolean
  rounds: number
  /** Without it, each round has new servers. */
  warmUp?(server: Served): Promise<unknown>
  measure(server: Served): Promise<number>
}

/** Reports each trick's gain: the whole server against one built without it, taking turns. */
export async function compare(trial: Trial): Promise<void> {
  const { title, company, args, tricks, unit, isCost, rounds, warmUp, measure } = trial
  const builds: Company[] = [company]
  for (const id of tricks) builds.push({ ...company, bin: await buildWithout(id) })
  const figures = builds.map((): number[] => [])

  async function takeTurns(turns: (() => Promise<number>)[]): Promise<void> {
    for (let round = 0; round < rounds; round++) {
      // In both directions by turns, so that none always follows the same one.
      const order = round % 2 === 0 ? [...turns.entries()] : [...turns.entries()].reverse()
      for (const [place, turn] of order) figures[place]?.push(await turn())
    }
  }
  function serveAll(warm: Served[]): Promise<void> {
    const next = builds[warm.length]
    if (!next) return takeTurns(warm.map((server) => () => measure(server)))
    async function goOn(server: Served): Promise<void> {
      await warmUp?.(server)
      await serveAll([...warm, server])
    }
    return whileServing(next, goOn, args)
  }
  await (warmUp ? serveAll([]) : takeTurns(builds.map((build) => () => whileServing(build, measure, args))))

  heading(title)
  const [whole = [], ...others] = figures
  for (const [place, id] of tricks.entries()) {
    const without = others[place] ?? []
    const gain = isCost ? { of: without, against: whole } : { of: whole, against: without }
    reportRatio(TRICKS[id].name, gain, unit, { atLeast: 1 })
  }
}
