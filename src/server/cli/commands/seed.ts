import { fillCompany } from '../../../api/index.ts'
import { addCommand, type Define, type SharedOptions, wholeNumber, withCore } from '../command.ts'

// Fixed, so that every run makes the same company.
const END_OF_HISTORY = Date.UTC(2026, 0, 1)

export const define: Define = (program, { stdout }) => {
  addCommand(program, 'seed', 'fill an empty database with a made-up company, the same every time')
    .requiredOption('--users <count>', 'how many users', wholeNumber(1, 5_000_000))
    .requiredOption(
      '--orders <count>',
      'how many orders, placed from 2023 to 2025',
      wholeNumber(0, 50_000_000),
    )
    .action(async (options: SharedOptions & { users: number; orders: number }) => {
      const { users, orders } = options
      const email = await withCore(options, (core) =>
        fillCompany(core, { users, orders, until: END_OF_HISTORY }),
      )
      stdout.write(`Created ${users} users and ${orders} orders. The administrator is:\n${email}\n`)
    })
}
