import { type LevelWithSilent, type Logger, pino } from 'pino'

const MOST_UNREAD = 8 * 1024 * 1024

/** JSON lines, written a batch at a time. A log that is full, slow or closed loses lines and stops nothing. */
export function createLog(output: NodeJS.WritableStream, level: LevelWithSilent): Logger {
  let pending = ''
  output.on('error', () => undefined)

  function flush(): void {
    const unread = 'writableLength' in output ? Number(output.writableLength) : 0
    if (unread < MOST_UNREAD) output.write(pending)
    pending = ''
  }

  return pino(
    { level, formatters: { level: (label) => ({ level: label }) } },
    {
      write(line): void {
        // Not on a timer: lines that wait outlive the young heap's collections, which costs more than writing them.
        if (pending === '') setImmediate(flush)
        pending += line
      },
    },
  )
}
