import { parse, serialize } from 'cookie'
import type { SessionJar } from '../services.ts'
import { SESSION_LIFETIME } from './sessions.ts'

const NAME = 'roledesk_session'

export function sessionCookie(publicUrl: string): SessionJar {
  const { protocol, pathname } = new URL(publicUrl)
  const attributes = {
    httpOnly: true,
    sameSite: 'lax',
    secure: protocol === 'https:',
    path: pathname,
  } as const
  return {
    read: (request) => parse(request.headers.get('cookie') ?? '')[NAME],
    write(response, secret): void {
      const maxAge = secret === null ? 0 : SESSION_LIFETIME / 1000
      response.headers.append('set-cookie', serialize(NAME, secret ?? '', { ...attributes, maxAge }))
    },
  }
}
