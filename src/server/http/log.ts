import { type LevelWithSilent, type Logger, pino } from 'pino'

const MOST_UNREAD = 8 * 1024 * 1024

/** JSON lines. A log that is full, slow or closed loses lines and stops nothing. */
export function createLog(output: NodeJS.WritableStream, level: LevelWithSilent): Logger {
  output.on('error', () => undefined)
  function write(line: string): void {
    const unread = 'writableLength' in output ? Number(output.writableLength) : 0
    if (unread < MOST_UNREAD) output.write(line)
  }
  return pino({ level, formatters: { level: (label) => ({ level: label }) } }, { write })
}
