import { once } from 'node:events'
import { type ExportFormat, type ExportKind, exportFile } from '../../api/index.ts'
import { type SharedOptions, type Terminal, withCore } from './command.ts'

export type ExportFlags = SharedOptions & { format: ExportFormat }

export function runExport(kind: ExportKind, flags: ExportFlags, { stdout }: Terminal): Promise<void> {
  return withCore(flags, async (core) => {
    for await (const text of await exportFile({ ...core, viewer: null }, { kind, format: flags.format })) {
      if (!stdout.write(text)) await once(stdout, 'drain')
    }
  })
}
