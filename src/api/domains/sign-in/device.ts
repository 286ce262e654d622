/** Where a sign-in comes from, as far as a request tells. */
export interface Device {
  /** Such as "Firefox on Windows". Made of our own words, never of the client's. */
  label: string | null
  address: string | null
}

// Browsers name their ancestors too, so the first match counts.
const BROWSERS = {
  Edge: /Edg\w*\//,
  Opera: /OPR\//,
  Firefox: /Firefox|FxiOS/,
  Chrome: /Chrome|CriOS/,
  Safari: /Safari/,
}
const SYSTEMS = {
  iPhone: /iPhone/,
  iPad: /iPad/,
  Android: /Android/,
  Windows: /Windows/,
  ChromeOS: /CrOS/,
  macOS: /Macintosh/,
  Linux: /Linux/,
}

export function deviceOf({ request, address }: { request: Request; address?: string }): Device {
  const agent = request.headers.get('user-agent')?.slice(0, 500) ?? ''
  const names = [BROWSERS, SYSTEMS].flatMap(
    (patterns) => Object.entries(patterns).find(([, pattern]) => pattern.test(agent))?.[0] ?? [],
  )
  return { label: names.join(' on ') || null, address: address?.replace(/^::ffff:(?=\d+\.)/i, '') ?? null }
}
