function plain(text: string): string {
  return text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase()
}

/** Whether each word of the search is somewhere in the texts, whatever its case and accents. */
export function matches(search: string, ...texts: string[]): boolean {
  const haystack = plain(texts.join('\n'))
  return plain(search)
    .split(/\s+/)
    .every((word) => haystack.includes(word))
}
