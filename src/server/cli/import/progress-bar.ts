import { SingleBar } from 'cli-progress'
import type { Progress } from '../../../api/index.ts'

const STEPS = { reading: 'Reading  ', checking: 'Checking ', importing: 'Importing' }

/** Draws on a terminal only, and leaves nothing behind. */
export function progressBar(stream: NodeJS.WritableStream): { show(progress: Progress): void; stop(): void } {
  // Line wrapping stays on, so that a killed import leaves the terminal as it was.
  const bar = new SingleBar({
    stream,
    format: '{step} [{bar}] {percentage}%',
    clearOnComplete: true,
    linewrap: true,
  })
  let current: Progress['step'] | undefined
  return {
    show({ step, done, total }): void {
      if (!total) return
      if (!current) bar.start(total, done, { step: STEPS[step] })
      current = step
      bar.setTotal(total)
      bar.update(done, { step: STEPS[step] })
    },
    stop: () => bar.stop(),
  }
}
