export interface Sighting {
  line: number
  text: string
}

/** What a whole column says about which of two forms it is written in. */
export interface ColumnForm<Form> {
  /** `fits` is the one form that can read this value, or `either` when both can and they disagree. */
  see(fits: Form | 'either' | null, line: number, text: string): void
  /** The form that most values demand. The others then fail, each as a problem. */
  decided(): Form | undefined
  /** The first value that the two forms read differently. */
  doubt(): Sighting | undefined
}

export function columnForm<Form extends string>(): ColumnForm<Form> {
  const votes = new Map<Form, number>()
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
