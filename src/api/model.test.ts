import { expect, test } from 'vitest'
import { run, steps } from '../../test/model/run.ts'

// ROLEDESK_TEST_SEEDS=100 searches further.
const seeds = Array.from({ length: Number(process.env.ROLEDESK_TEST_SEEDS ?? 3) }, (_, index) => index + 1)
const STEPS_PER_SEED = 200

test(
  'random changes by random actors keep to the rules, their previews and the audit log',
  async () => {
    const endings = new Set<string>()
    for (const seed of seeds) for (const ending of await run(seed, STEPS_PER_SEED)) endings.add(ending)

    // A run that was never refused, or never got anything done, would prove nothing.
    const wanted = [
      ...Object.keys(steps).map((name) => `${name} done`),
      ...['changeRoles', 'undo', 'updateRole', 'invite', 'signInLink', 'setActive'].map(
        (name) => `${name} ESCALATION`,
      ),
      'changeRoles LAST_ADMIN',
      'undo CONFLICT',
      'openLink NOT_FOUND',
    ]
    expect(wanted.filter((ending) => !endings.has(ending))).toEqual([])
  },
  seeds.length * 120_000,
)
