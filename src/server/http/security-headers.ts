const CONSOLE_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self' data:",
  "font-src 'self' data:",
  "connect-src 'self'",
  "base-uri 'self'",
  "form-action 'self'",
  "frame-ancestors 'none'",
].join('; ')

/** The headers of every response. The API's are never a page, so they need fewer and allow nothing. */
export function securityHeaders(publicUrl: string): Record<'api' | 'console', Map<string, string>> {
  const always = Object.entries({
    'x-content-type-options': 'nosniff',
    'x-frame-options': 'DENY',
    'referrer-policy': 'same-origin',
    'cross-origin-resource-policy': 'same-origin',
    ...(publicUrl.startsWith('https:') && { 'strict-transport-security': 'max-age=31536000' }),
  })
  return {
    api: new Map([...always, ['content-security-policy', "default-src 'none'; frame-ancestors 'none'"]]),
    console: new Map([
      ...always,
      ['content-security-policy', CONSOLE_POLICY],
      ['cross-origin-opener-policy', 'same-origin'],
      ['permissions-policy', 'camera=(), microphone=(), geolocation=()'],
    ]),
  }
}
