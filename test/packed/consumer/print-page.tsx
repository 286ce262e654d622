import { renderToString } from 'react-dom/server'
import { defaultPolicy, permissionsOf } from 'roledesk/policy'
import { chain } from 'roledesk/resolvers'
import { page } from './page.js'

export const resolver = chain([() => true, () => permissionsOf(defaultPolicy, ['auditor'])])

console.log(renderToString(page))
