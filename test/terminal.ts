import { Writable } from 'node:stream'
import { run } from '../src/server/cli/run.ts'

/** Runs a command line in this process. */
export async function runCommand(...args: string[]) {
  const printed = { stdout: '', stderr: '' }
  const stream = (name: keyof typeof printed) =>
    new Writable({
      write(chunk, _encoding, done) {
        printed[name] += chunk
        done()
      },
    })
  const code = await run(args, { stdout: stream('stdout'), stderr: stream('stderr') })
  return { code, ...printed }
}
