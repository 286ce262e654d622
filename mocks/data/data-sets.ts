import {
  COMMAND_LINE,
  type Core,
  DEMO_SIZE,
  savePolicy,
  transact,
  updateCompany,
} from '../../src/api/index.ts'
import { personas } from '../personas.ts'
import type { Scenario } from '../scenario.ts'
import { fillAwkward } from './awkward.ts'
import { ensurePersona } from './persona-users.ts'
import { fillTypical } from './typical.ts'

/** Fills a database that has its tables and nothing else. */
export const dataSets: Record<Scenario['data'], (core: Core) => Promise<void>> = {
  typical: (core) => fillTypical(core, DEMO_SIZE),
  large: (core) => fillTypical(core, { users: 100_000, orders: 20_000 }),
  awkward: fillAwkward,
  // The administrator alone. Another persona joins when they are chosen.
  empty: (core) =>
    transact(core, COMMAND_LINE, async (tx) => {
      await savePolicy(tx)
      await updateCompany(tx, { name: 'Fernhill Supply' })
      for (const persona of personas.slice(0, 1)) await ensurePersona(tx, persona)
    }),
  new: () => Promise.resolve(),
}
