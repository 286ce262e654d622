import { CircleUser } from 'lucide-react'
import type { PageRoute } from '../ui/page-route.ts'

/** One's own name and password. */
export const pages: PageRoute[] = [
  {
    path: '/account',
    load: async () => (await import('./account-page.tsx')).AccountPage,
    needs: ['update_personal_account'],
    nav: { label: 'Your account', icon: CircleUser, group: 'account', order: 100 },
  },
]
