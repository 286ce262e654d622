export interface Sighting {
  line: number
  text: string
}

/** What a whole column says about which of two formats it is written in. */
export interface ColumnFormat<Format> {
  /** `fits` is the one format that can read this value, or `either` when both can and they disagree. */
  see(fits: Format | 'either' | null, line: number, text: string): void
  /** The format that most values demand. The others then fail, each as a problem. */
  decided(): Format | undefined
  /** The first value that the two formats read differently. */
  doubt(): Sighting | undefined
}

export function columnFormat<Format extends string>(): ColumnFormat<Format> {
  const votes = new Map<Format, number>()
  let doubt: Sighting | undefined
  return {
    see(fits, line, text): void {
      if (fits === 'either') doubt ??= { line, text }
      else if (fits) votes.set(fits, (votes.get(fits) ?? 0) + 1)
    },
    decided: () => [...votes].sort((a, b) => b[1] - a[1])[0]?.[0],
    doubt: () => doubt,
  }
}
