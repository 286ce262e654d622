import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http'
import { Readable } from 'node:stream'
import type { Logger } from 'pino'
import { type Api, type Call, LIMITS, refusal } from '../../api/index.ts'
import { BODY_PATIENCE, limitBodyTime } from './body-deadline.ts'
import { clientAddress } from './client-address.ts'
import type { Observe } from './metrics.ts'
import { callOf, sendReply } from './node-call.ts'
import { requestRate } from './request-rate.ts'
import { securityHeaders } from './security-headers.ts'

export interface WebSettings {
  /** Proxies whose X-Forwarded-For is believed. */
  trustProxy?: string[]
  /** API requests a minute from one address, or 0 for any number. The default leaves out those with an API token. */
  rateLimit?: number
}

interface Site extends WebSettings {
  api: Api
  files: RequestListener
  publicUrl: string
  log: Logger
  observe?: Observe
  bodyPatience?: number
}

// The API's request is given a URL made of Host and path, so a Host with a slash could change the path.
const HOST = /^([\w.-]+|\[[\da-f:.]+\])(:\d{1,5})?$/i

const TOO_SLOW =
  'The request did not arrive in time, so nothing was saved. Check the connection and try again.'

/** The public URL's own path: '' or, say, '/access'. */
export function basePathOf(publicUrl: string): string {
  return new URL(publicUrl).pathname.replace(/\/$/, '')
}

/** What every request passes through on its way to the API or the console. */
export function requestHandler(site: Site): RequestListener {
  const { api, files, publicUrl, log, observe, trustProxy, rateLimit, bodyPatience = BODY_PATIENCE } = site
  const basePath = basePathOf(publicUrl)
  const headers = securityHeaders(publicUrl)
  const rate = requestRate(rateLimit ?? LIMITS.requestsPerMinute, () => performance.now())
  const addressOf = clientAddress(trustProxy)

  // Some proxies take the prefix off and some leave it on. Under /access, the path /access/v1 has had it taken off.
  function callTo(request: IncomingMessage): Call {
    const url = request.url ?? '/'
    const asSent = callOf(request, url)
    request.url = withoutBase(url, basePath)
    if (request.url === url) return asSent
    const within = callOf(request, request.url)
    if (api.handles(within.path) || !api.handles(asSent.path)) return within
    request.url = url
    return asSent
  }

  return (request, response) => {
    const started = performance.now()
    const call = callTo(request)
    const { path, trace } = call
    const isApi = api.handles(path)
    const address = addressOf(request)

    for (const [name, value] of isApi ? headers.api : headers.console) response.setHeader(name, value)
    response.on('close', () => {
      const ms = performance.now() - started
      if (rateLimit === undefined && trace.tokenId !== undefined) rate.takeBack(address ?? '')
      if (isApi) observe?.(call, response.statusCode, ms)
      logRequest(log, response, { call, isApi, address, ms })
    })
    const refuse = (status: number, error: Error): void =>
      sendReply(response, call, api.refuse(call, status, error))

    limitBodyTime(request, response, {
      patience: bodyPatience,
      isUpload: isApi && path.startsWith('/files/import/'),
      answer: () => refuse(408, refusal('LIMIT_EXCEEDED', TOO_SLOW)),
    })

    if (!isApi) return files(request, response.setHeader('x-request-id', call.requestId))
    if (!HOST.test(request.headers.host ?? 'localhost')) {
      return refuse(400, refusal('BAD_USER_INPUT', 'The Host header is not a host name.'))
    }
    const wait = path === '/healthz' ? 0 : rate.count(address ?? '')
    if (wait > 0) {
      const error = refusal('RATE_LIMITED', `Too many requests. Try again in ${wait} s.`, {
        retryAfter: wait,
      })
      response.setHeader('retry-after', wait)
      return refuse(429, error)
    }
    const answer = api.answer(call)
    if (answer) return answer.then((reply) => sendReply(response, call, reply))
    const shortWay = api.shortWayFor(call)
    if (!shortWay) return api.listener(request, response, { address, trace })
    return call.body(LIMITS.bodyBytes).then(
      async (body) => {
        const reply = body && (await shortWay.answer(call, body, address))
        if (reply) sendReply(response, call, reply)
        // Yoga takes a body that has been read from here.
        else
          api.listener(Object.assign(request, { body: Readable.from([body]) }), response, { address, trace })
      },
      () => response.destroy(),
    )
  }
}

function logRequest(
  log: Logger,
  response: ServerResponse,
  { call, isApi, address, ms }: { call: Call; isApi: boolean; address: string | undefined; ms: number },
): void {
  const { method, path, trace } = call
  const status = response.statusCode
  const isCutShort = !response.req.complete && !response.headersSent
  const level = status >= 400 || isCutShort ? 'warn' : isApi && path !== '/healthz' ? 'info' : 'debug'
  if (!log.isLevelEnabled(level)) return
  const entry = {
    requestId: response.getHeader('x-request-id'),
    method,
    // Never the query or an unknown path: either may hold a secret, such as a link that a mail program mangled.
    path: isApi ? path : path.match(/^\/[a-z-]{0,20}/)?.[0],
    status: response.headersSent ? status : undefined,
    problem: isCutShort ? 'The connection closed before the whole request had arrived' : undefined,
    ms: Math.round(ms),
    address,
    ...trace,
  }
  log[level](entry, 'request')
}

function withoutBase(url: string, basePath: string): string {
  if (basePath === '' || !url.startsWith(basePath)) return url
  const rest = url.slice(basePath.length)
  if (rest === '' || rest.startsWith('?')) return `/${rest}`
  return rest.startsWith('/') ? rest : url
}
