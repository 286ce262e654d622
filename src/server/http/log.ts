import { type LevelWithSilent, type Logger, pino } from 'pino'

const FLUSH_DELAY = 50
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
        if (pending === '') setTimeout(flush, FLUSH_DELAY)
        pending += line
      },
    },
  )
}
