import type { Plugin } from 'graphql-yoga'
import { refusal } from '../values/refusal.ts'
import type { Services } from './services.ts'

/** Whether a browser sent this request for a page of another origin. A program sends neither header. */
export function isCrossSite({ headers }: Request, publicUrl: string): boolean {
  const site = headers.get('sec-fetch-site')
  const origin = headers.get('origin')
  if (site === 'same-origin' || site === 'none' || (site === null && origin === null)) return false
  // A browser never adds a token by itself, and a request with one does not fall back on the cookie.
  if (/^Bearer +\S/i.test(headers.get('authorization') ?? '')) return false
  if (site !== null) return true

  // Browsers send Sec-Fetch-Site only to https and localhost. Elsewhere the origin has to tell.
  const ours = new URL(publicUrl)
  return origin !== ours.origin && origin !== `${ours.protocol}//${headers.get('host')}`
}

/** Refuses what another site sends, but for a GET of a route: an identity provider sends people back by one. */
export function useSameSiteOnly({ publicUrl }: Services): Plugin {
  return {
    onRequest({ request, url, endResponse }): void {
      if (!isCrossSite(request, publicUrl)) return
      if (['GET', 'HEAD'].includes(request.method) && url.pathname !== '/graphql') return
      const error = refusal(
        'FORBIDDEN',
        `Requests from other sites need an API token. The console is at ${publicUrl}.`,
      )
      endResponse(Response.json({ errors: [error] }, { status: 403 }))
    },
    onRequestParse({ request, endResponse }): void {
      // Yoga would read a form, which is the one thing that any page can post to any site.
      if (request.headers.get('content-type')?.toLowerCase().includes('x-www-form-urlencoded')) {
        const error = refusal(
          'BAD_USER_INPUT',
          'Send the request as JSON, with Content-Type: application/json.',
        )
        endResponse(Response.json({ errors: [error] }, { status: 415 }))
      }
    },
  }
}
