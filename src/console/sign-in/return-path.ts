/** The sign-in page's address, for someone who was on their way to `path`. */
export function signInAddress(path: string): string {
  return path === '/' ? '/sign-in' : `/sign-in?${new URLSearchParams({ next: path })}`
}

/** Where to go after signing in: `next` if it is a path within the console, and never another site. */
export function returnPath(next: string | null): string {
  const site = 'https://console.invalid'
  if (!next?.startsWith('/') || !URL.canParse(next, site)) return '/'
  const { origin, pathname, search } = new URL(next, site)
  return origin === site && !pathname.startsWith('//') ? pathname + search : '/'
}
