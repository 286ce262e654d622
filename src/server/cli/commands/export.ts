import { Argument, Option } from 'commander'
import { EXPORT_FORMATS, EXPORT_KINDS, type ExportKind } from '../../../api/index.ts'
import { addCommand, type Define } from '../command.ts'
import type { ExportFlags } from '../run-export.ts'

export const define: Define = (program, terminal) => {
  addCommand(program, 'export', 'write users, orders or the audit log to standard output')
    .addArgument(new Argument('<kind>', 'what to export').choices(EXPORT_KINDS))
    .addOption(new Option('--format <format>', 'the file format').choices(EXPORT_FORMATS).default('csv'))
    .action(async (kind: ExportKind, flags: ExportFlags) =>
      (await import('../run-export.ts')).runExport(kind, flags, terminal),
    )
}
