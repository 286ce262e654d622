/** A dotted path in which `*` stands for one field, and `**` for any number of fields or none. */
export type Pattern = readonly string[]

/** The places in a pattern that the fields so far can have reached, in order. Empty once it cannot match. */
export type Progress = readonly number[]

export function hasWildcard(path: string): boolean {
  return path.includes('*')
}

export function patternOf(text: string): Pattern {
  const parts = text.split('.')
  if (parts.some((part) => !/^(\w+|\*\*?)$/.test(part))) {
    throw new Error(`"${text}" is not a pattern: between its dots go field names, * and **.`)
  }
  return parts
}

function settle(pattern: Pattern, places: readonly number[]): Progress {
  const reached = new Set(places)
  for (const place of reached) if (pattern[place] === '**') reached.add(place + 1)
  return [...reached].sort((a, b) => a - b)
}

export function start(pattern: Pattern): Progress {
  return settle(pattern, [0])
}

export function advance(pattern: Pattern, progress: Progress, field: string): Progress {
  const next = progress.flatMap((place) => {
    if (pattern[place] === '**') return [place]
    return pattern[place] === '*' || pattern[place] === field ? [place + 1] : []
  })
  return settle(pattern, next)
}

export function isMatch(pattern: Pattern, progress: Progress): boolean {
  return progress.includes(pattern.length)
}
