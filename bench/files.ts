// Imports and exports a company at two sizes with the built command line, and fails if a target is missed.
import { spawnSync } from 'node:child_process'
import { closeSync, mkdtempSync, openSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { resolve } from 'node:path'
import { parseArgs } from 'node:util'
import { createDatabase } from '../test/database.ts'
import { SHAPES, writeInput } from './files-input.ts'

const MOST_MEGABYTES = 300
const MOST_GROWTH = 12

const BIN = resolve(import.meta.dirname, '../dist/server/roledesk.js')
const REPORT_USAGE = `data:text/javascript,import { writeSync } from 'node:fs'
  process.on('exit', () => writeSync(3, JSON.stringify(process.resourceUsage())))`.replace('\n', ';')

const { values } = parseArgs({
  options: { users: { type: 'string', default: '100000' }, shape: { type: 'string', default: 'adjacent' } },
})
const users = Number(values.users)
const shape = SHAPES.find((one) => one === values.shape)
if (!shape || !(users >= 10)) throw new Error(`Usage: [--users 100000] [--shape ${SHAPES.join('|')}]`)

interface Cost {
  seconds: number
  cpuSeconds: number
  megabytes: number
}

function measure(folder: string, args: string[]): Cost {
  const output = openSync(`${folder}/output`, 'w')
  const start = performance.now()
  const child = spawnSync(process.execPath, ['--import', REPORT_USAGE, BIN, ...args], {
    cwd: folder,
    stdio: ['ignore', output, 'inherit', 'pipe'],
  })
  const seconds = (performance.now() - start) / 1000
  closeSync(output)
  if (child.status !== 0) throw new Error(`roledesk ${args.join(' ')} failed.`)
  const usage: NodeJS.ResourceUsage = JSON.parse(String(child.output[3]))
  return {
    seconds,
    cpuSeconds: (usage.userCPUTime + usage.systemCPUTime) / 1e6,
    megabytes: (usage.maxRSS * 1024) / 1e6,
  }
}

const STEPS = {
  'import users': ['import', 'users', 'users.csv'],
  'import orders': ['import', 'orders', 'orders.csv'],
  'export users': ['export', 'users'],
  'export orders': ['export', 'orders'],
}

const runs: Cost[][] = []
for (const size of [Math.round(users / 10), users]) {
  const folder = mkdtempSync(`${tmpdir()}/roledesk-bench-`)
  const { location, remove } = await createDatabase()
  try {
    await writeInput(folder, size, shape)
    runs.push(Object.values(STEPS).map((args) => measure(folder, [...args, '--db', location])))
  } finally {
    rmSync(folder, { recursive: true })
    await remove()
  }
}

console.log(
  `${users} users and ${users * 10} order lines (${shape}), against a tenth of each. Node ${process.versions.node}.\n`,
)
console.log('| step | seconds | times as long | times the CPU | peak MB |\n| --- | --: | --: | --: | --: |')
for (const [index, step] of Object.keys(STEPS).entries()) {
  const [small, large] = runs.map((run) => run[index])
  if (!small || !large) continue
  const growth = large.seconds / small.seconds
  const figures = [large.seconds, growth, large.cpuSeconds / small.cpuSeconds].map((figure) =>
    figure.toFixed(1),
  )
  console.log(`| ${step} | ${figures.join(' | ')} | ${Math.ceil(large.megabytes)} |`)
  if (growth > MOST_GROWTH || large.megabytes > MOST_MEGABYTES) process.exitCode = 1
}
if (process.exitCode)
  console.error(`\nOver the target of ${MOST_MEGABYTES} MB and ${MOST_GROWTH} times as long.`)
