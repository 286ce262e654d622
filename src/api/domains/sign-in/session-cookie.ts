import { parse, type SerializeOptions, serialize } from 'cookie'
import type { SessionJar } from '../../graphql/services.ts'
import { SESSION_LIFETIME } from './sessions.ts'

const NAME = 'roledesk_session'

/** For a cookie that only requests under `url` carry. Lax, so that it comes along on a link from elsewhere. */
export function cookieAttributes(url: string): SerializeOptions {
  const { protocol, pathname } = new URL(url)
  return { httpOnly: true, sameSite: 'lax', secure: protocol === 'https:', path: pathname }
}

export function sessionCookie(publicUrl: string): SessionJar {
  const attributes = cookieAttributes(publicUrl)
  return {
    read: (request) => parse(request.headers.get('cookie') ?? '')[NAME],
    write(response, secret): void {
      const maxAge = secret === null ? 0 : SESSION_LIFETIME / 1000
      response.headers.append('set-cookie', serialize(NAME, secret ?? '', { ...attributes, maxAge }))
    },
  }
}
