import type { AddressInfo } from 'node:net'
import express, { type Request } from 'express'
import { createClient, createMiddleware } from 'roledesk-kit/client'
import { defaultPolicy } from 'roledesk-kit/policy'

const needs = createMiddleware({
  policy: defaultPolicy,
  client: createClient({ url: process.env.DESK_URL ?? '', token: process.env.DESK_TOKEN ?? '' }),
  userOf(request: Request) {
    const email = request.get('x-email')
    return email ? { email } : null
  },
})

const server = express()
  .get(
    '/orders/:id',
    needs('view_orders'),
    (request, response) => void response.send(`Order ${request.params.id}`),
  )
  .listen(0, '127.0.0.1', () => console.log(`http://127.0.0.1:${(server.address() as AddressInfo).port}`))
