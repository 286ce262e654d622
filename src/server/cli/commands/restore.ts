import { addCommand, type Define, type SharedOptions, withCore } from '../command.ts'

export const define: Define = (program, { stdout }) => {
  addCommand(program, 'restore <file>', 'fill an empty database, of either kind, from a backup').action(
    async (file: string, options: SharedOptions) => {
      const { restoreBackupFile } = await import('../../backup-file.ts')
      const rows = await withCore(options, (core) => restoreBackupFile(core, file, core.now()))
      stdout.write(`Restored ${rows} rows from ${file}.\n`)
    },
  )
}
