import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { statSync } from 'node:fs'
import { expect, onTestFinished, test, vi } from 'vitest'
import { BIN, roledesk } from '../built.ts'
import { createDatabase } from '../database.ts'

test('an import that is killed while it writes leaves the database as it was', async () => {
  const { location, remove } = await createDatabase('sqlite')
  onTestFinished(remove)
  await roledesk('seed', '--users', '20', '--orders', '0', '--db', location)
  const contents = () =>
    Promise.all(['users', 'audit'].map((kind) => roledesk('export', kind, '--db', location)))
  const before = await contents()

  const child = spawn(process.execPath, [BIN, 'import', 'users', '-', '--db', location])
  const lines = Array.from(
    { length: 100_000 },
    (_, n) => `p${n}@example.com,Person ${n},${'x'.repeat(200)},premium\n`,
  )
  child.stdin.end(`email,name,title,roles\n${lines.join('')}`)
  // Uncommitted pages reach the log once they no longer fit in SQLite's cache.
  await vi.waitFor(() => expect(statSync(`${location}-wal`).size).toBeGreaterThan(1e6), { timeout: 100_000 })
  child.kill('SIGKILL')
  expect(await once(child, 'close')).toEqual([null, 'SIGKILL'])
  expect(await contents()).toEqual(before)
}, 120_000)
