import type { Route } from '../../graphql/route.ts'
import { CALLBACK, finishSignOn, startSignOn } from './single-sign-on/flow.ts'

export const routes: Route[] = [
  { method: 'GET', path: '/sso/start', handle: startSignOn },
  { method: 'GET', path: CALLBACK, handle: finishSignOn },
]
