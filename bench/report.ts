import { median, type Rounds } from './measure.ts'

export type Target = { atLeast: number } | { atMost: number } | null

/** What fell short in this run. */
export const misses: string[] = []

export function heading(title: string): void {
  console.log(`\n${title}`)
}

export function reportLine(name: string, figures: string, met: boolean | null): void {
  if (met === false) misses.push(name)
  console.log(`  ${name.padEnd(58)} ${figures}${met === false ? '  MISSED' : ''}`)
}

/** Prints the median of the rounds' ratios, their range, and the two medians behind them. */
export function reportRatio(name: string, { of, against }: Rounds, unit: string, target: Target): void {
  const ratios = of.map((figure, round) => figure / (against[round] ?? Number.NaN))
  const ratio = median(ratios)
  const spread = `(${Math.min(...ratios).toFixed(2)}–${Math.max(...ratios).toFixed(2)})`
  const shown = (figures: number[]): string => median(figures).toFixed(median(figures) < 100 ? 2 : 0)
  const met = target && ('atLeast' in target ? ratio >= target.atLeast : ratio <= target.atMost)
  reportLine(name, `${ratio.toFixed(2)}× ${spread.padEnd(13)} ${shown(of)} : ${shown(against)} ${unit}`, met)
}
