import { existsSync } from 'node:fs'
import { Failure } from '../../failure.ts'
import { addCommand, DEFAULT_DB, type Define, type SharedOptions, withCore } from '../command.ts'

export const define: Define = (program, { stdout }) => {
  addCommand(
    program,
    'backup <file>',
    'write a consistent copy of the database, even while a server runs',
  ).action(async (file: string, options: SharedOptions) => {
    // A misspelt path would otherwise be created, and its emptiness would replace last night's backup.
    const db = options.db || DEFAULT_DB
    if (!db.includes('://') && !existsSync(db)) throw new Failure(`There is no database at ${db}.`)
    const { writeBackupFile } = await import('../../backup-file.ts')
    const rows = await withCore(options, (core) => writeBackupFile(core, file, core.now()))
    stdout.write(`Backed up ${rows} rows to ${file}.\n`)
  })
}
