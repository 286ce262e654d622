const searches = new Map<string, string>()

/** Notes the search, filters and page that a path was last seen with. */
export function rememberAddress(path: string, search: string): void {
  searches.set(path, search)
}

/** A path with the search, filters and page that it was last seen with. */
export function lastAddressOf(path: string): string {
  return path + (searches.get(path) ?? '')
}

/** One person's searches are not the next one's to see. */
export function forgetAddresses(): void {
  searches.clear()
}
