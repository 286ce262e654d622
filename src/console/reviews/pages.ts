import { ListChecks } from 'lucide-react'
import type { PageRoute } from '../ui/page-route.ts'

const screens = (): Promise<typeof import('./screens.ts')> => import('./screens.ts')

/** A reviewer needs no permission, and finds their reviews on Home. */
export const pages: PageRoute[] = [
  {
    path: '/reviews',
    load: async () => (await screens()).ReviewsPage,
    nav: {
      label: 'Reviews',
      icon: ListChecks,
      group: 'Access',
      order: 35,
      feature: 'REVIEWS',
      withOneOf: ['update_company_user_permissions', 'view_audit_log'],
    },
  },
  { path: '/reviews/:id', load: async () => (await screens()).ReviewPage },
]
