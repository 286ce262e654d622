import { XMLHttpRequestInterceptor } from '@mswjs/interceptors/XMLHttpRequest'
import { getResponse, type RequestHandler } from 'msw'

/** Rejects as a network request does, when its signal aborts. */
function aborted(signal: AbortSignal): Promise<never> {
  return new Promise((_, reject) => signal.addEventListener('abort', () => reject(signal.reason)))
}

/**
 * Hands the page's requests to MSW handlers, within the page. A service worker would be bypassed by a hard
 * reload, forgets its pages when the browser stops it, and is refused on a plain http:// host.
 */
export function intercept(handlers: RequestHandler[], afterEach: () => Promise<void>): void {
  async function answer(request: Request): Promise<Response> {
    const response = await getResponse(handlers, request)
    await afterEach()
    if (response) return response
    console.error(`Unhandled request: ${request.method} ${request.url}`)
    return Response.error()
  }

  window.fetch = async (input, init) => {
    const request = new Request(input, init)
    const { signal } = request
    signal.throwIfAborted()
    const response = await Promise.race([answer(request), aborted(signal)])
    if (response.type === 'error') throw new TypeError('Failed to fetch')
    // An abort must also end a stream that has begun, or its subscription would run for ever.
    return new Response(response.body?.pipeThrough(new TransformStream(), { signal }), response)
  }

  const uploads = new XMLHttpRequestInterceptor()
  uploads.on('request', async ({ request, controller }) => controller.respondWith(await answer(request)))
  uploads.apply()
}
