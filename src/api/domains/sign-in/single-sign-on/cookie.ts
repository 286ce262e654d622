import { parse, serialize } from 'cookie'
import type { SignOnChecks } from '../../../graphql/services.ts'
import { cookieAttributes } from '../session-cookie.ts'

const NAME = 'roledesk_sign_on'
const LIFETIME_IN_SECONDS = 15 * 60

/** A single sign-on under way. The browser keeps it, so any server can finish it and a stranger stores nothing. */
export interface SignOn extends SignOnChecks {
  next: string
}

/** A Set-Cookie value. Null forgets it. */
export function signOnCookie(publicUrl: string, signOn: SignOn | null): string {
  return serialize(NAME, signOn ? String(new URLSearchParams({ ...signOn })) : '', {
    ...cookieAttributes(`${publicUrl}/sso`),
    maxAge: signOn ? LIFETIME_IN_SECONDS : 0,
  })
}

export function readSignOn(request: Request): SignOn | null {
  const stored = new URLSearchParams(parse(request.headers.get('cookie') ?? '')[NAME])
  const [state, nonce, verifier, next] = ['state', 'nonce', 'verifier', 'next'].map((key) => stored.get(key))
  return state && nonce && verifier && next ? { state, nonce, verifier, next } : null
}
