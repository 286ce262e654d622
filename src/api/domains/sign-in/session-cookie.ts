import { parse, type SerializeOptions, serialize } from 'cookie'
import type { SessionJar } from '../../graphql/services.ts'
import { SESSION_LIFETIME } from './sessions.ts'

/** Programs know the session by this name, so it is written and read too. */
const NAME = 'roledesk_session'

/** Browsers share a host's cookies among its ports, so two servers there would overwrite each other's. */
function ownCookieName(name: string, url: string): string {
  const { port, protocol } = new URL(url)
  return `${name}_${port || protocol.slice(0, -1)}`
}

/** For a cookie that only requests under `url` carry. Lax, so that it comes along on a link from elsewhere. */
export function cookieAttributes(url: string): SerializeOptions {
  const { protocol, pathname } = new URL(url)
  return { httpOnly: true, sameSite: 'lax', secure: protocol === 'https:', path: pathname }
}

export function sessionCookie(publicUrl: string): SessionJar {
  const attributes = cookieAttributes(publicUrl)
  const ownName = ownCookieName(NAME, publicUrl)
  return {
    read(request): string | undefined {
      const cookies = parse(request.headers.get('cookie') ?? '')
      return cookies[ownName] ?? cookies[NAME]
    },
    write(response, secret): void {
      const maxAge = secret === null ? 0 : SESSION_LIFETIME / 1000
      for (const name of [NAME, ownName])
        response.headers.append('set-cookie', serialize(name, secret ?? '', { ...attributes, maxAge }))
    },
  }
}
