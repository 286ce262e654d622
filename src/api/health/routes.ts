import type { Route } from '../route.ts'

export const routes: Route[] = [
  {
    method: 'GET',
    path: '/healthz',
    async handle({ db, log, requestId }): Promise<Response> {
      const headers = { 'cache-control': 'no-store' }
      try {
        await db.selectFrom('company').select('id').execute()
        return Response.json({ status: 'ok' }, { headers })
      } catch (error) {
        log.error({ err: error, requestId }, 'The database does not answer')
        return Response.json({ status: 'The database does not answer.' }, { status: 503, headers })
      }
    },
  },
]
