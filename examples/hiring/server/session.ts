import { parse, serialize } from 'cookie'
import { jwtVerify, SignJWT } from 'jose'

const COOKIE = 'hiring_session'
// New at each start. A deployed application would read its key from its settings, and set `secure`.
const key = crypto.getRandomValues(new Uint8Array(32))
const attributes = { httpOnly: true, sameSite: 'strict', path: '/' } as const

/** The token says who the user is and never what they may do, so a change of role needs no new sign-in. */
export async function sessionCookie(userId: string): Promise<string> {
  const token = new SignJWT().setProtectedHeader({ alg: 'HS256' }).setSubject(userId).setExpirationTime('8h')
  return serialize(COOKIE, await token.sign(key), attributes)
}

export const endedSessionCookie = serialize(COOKIE, '', { ...attributes, maxAge: 0 })

/** Undefined unless the cookie holds an unexpired token of ours. */
export async function userIdIn(cookies: string | null): Promise<string | undefined> {
  const token = parse(cookies ?? '')[COOKIE] ?? ''
  const verified = await jwtVerify(token, key, { algorithms: ['HS256'] }).catch(() => undefined)
  return verified?.payload.sub
}
