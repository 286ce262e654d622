// npm runs `prepare` before it packs, and when another project installs this one from git. It also runs it
// after every install in this checkout, where a build would only be a delay.
import { execSync } from 'node:child_process'

const { npm_command: command, npm_config_local_prefix: installingInto } = process.env
const isOwnInstall = installingInto === process.cwd() && command !== 'pack' && command !== 'publish'

// To standard error, because `npm pack --json` owns standard output.
if (!isOwnInstall) execSync('npm run build', { stdio: ['ignore', process.stderr, process.stderr] })
