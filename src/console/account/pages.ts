import { CircleUser } from 'lucide-react'
import type { PageRoute } from '../ui/page-route.ts'

/** One's own name and password. */
export const pages: PageRoute[] = [
  {
    path: '/account',
    load: async () => (await import('./account-page.tsx')).AccountPage,
    needs: ['update_personal_account'],
    edits: true,
    nav: {
      label: 'Your account',
      icon: CircleUser,
      keywords: 'password two-step sign-in',
      group: 'account',
      order: 100,
    },
  },
]
