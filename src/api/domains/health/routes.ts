import { probeDatabase } from '../../db/probe.ts'
import type { Route } from '../../graphql/route.ts'

export const routes: Route[] = [
  {
    method: 'GET',
    path: '/healthz',
    async handle(context): Promise<Response> {
      const { state, error } = await probeDatabase(context)
      if (state === 'ok') return Response.json({ status: 'ok' })
      const cause = state === 'read-only' ? 'The database is read-only' : 'The database does not answer'
      context.log.error({ err: error, requestId: context.requestId }, cause)
      return Response.json({ status: `${cause}.` }, { status: 503 })
    },
  },
]
