import { basename } from 'node:path'
import { type ImportKind, type ImportOptions, readImport } from '../../../api/index.ts'
import { Failure } from '../../failure.ts'
import { type SharedOptions, type Terminal, withCore } from '../command.ts'
import { withSource } from './open-source.ts'
import { refusalOf, summaryOf } from './print-report.ts'
import { progressBar } from './progress-bar.ts'

export type ImportFlags = SharedOptions & ImportOptions & { column?: Record<string, string> }

export async function runImport(
  kind: ImportKind,
  path: string,
  flags: ImportFlags,
  { stdout, stderr }: Terminal,
): Promise<void> {
  const bar = progressBar(stderr)
  const request = {
    kind,
    fileName: basename(path),
    options: { ...flags, columns: flags.column },
    onProgress: bar.show,
  }
  const report = await withSource(path, (source) =>
    withCore(flags, async (core) => {
      const finish = await readImport(core, 'command line', { ...request, source })
      return finish(bar.show)
    }),
  ).finally(bar.stop)
  if (report.outcome === 'refused') throw new Failure(refusalOf(report))
  stdout.write(`${summaryOf(kind, report)}\n`)
}
