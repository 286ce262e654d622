import { once } from 'node:events'
import { Argument, Option } from 'commander'
import {
  EXPORT_FORMATS,
  EXPORT_KINDS,
  type ExportFormat,
  type ExportKind,
} from '../../../api/files/export/sheet.ts'
import { addCommand, type Define, type SharedOptions, withCore } from '../command.ts'

export const define: Define = (program, { stdout }) => {
  addCommand(program, 'export', 'write users, orders or the audit log to standard output')
    .addArgument(new Argument('<kind>', 'what to export').choices(EXPORT_KINDS))
    .addOption(new Option('--format <format>', 'the file format').choices(EXPORT_FORMATS).default('csv'))
    .action(async (kind: ExportKind, options: SharedOptions & { format: ExportFormat }) => {
      const { exportFile } = await import('../../../api/files/export/export-file.ts')
      await withCore(options, async (core) => {
        for await (const text of await exportFile(
          { ...core, viewer: null },
          { kind, format: options.format },
        )) {
          if (!stdout.write(text)) await once(stdout, 'drain')
        }
      })
    })
}
