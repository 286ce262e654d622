import { withDeadline } from '../../db/deadline.ts'
import type { Route } from '../../graphql/route.ts'

// A database behind a broken network never refuses: it stays silent.
const PATIENCE = 3000

export const routes: Route[] = [
  {
    method: 'GET',
    path: '/healthz',
    async handle({ db, log, requestId }): Promise<Response> {
      const headers = { 'cache-control': 'no-store' }
      try {
        const answer = db.selectFrom('company').select('id').execute()
        await withDeadline(answer, PATIENCE, () => new Error(`No answer in ${PATIENCE} ms`))
        return Response.json({ status: 'ok' }, { headers })
      } catch (error) {
        log.error({ err: error, requestId }, 'The database does not answer')
        return Response.json({ status: 'The database does not answer.' }, { status: 503, headers })
      }
    },
  },
]
