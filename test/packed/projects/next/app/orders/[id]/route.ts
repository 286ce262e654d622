import type { NextRequest } from 'next/server'
import { createFetchGuard } from 'roledesk-kit/client'
import { client } from '../../roledesk'

const needs = createFetchGuard({
  client,
  userOf(request) {
    const email = request.headers.get('x-email')
    return email ? { email } : null
  },
})

export const GET = needs('view_orders')(
  async (_request: NextRequest, { params }: { params: Promise<{ id: string }> }) =>
    new Response(`Order ${(await params).id}`),
)
