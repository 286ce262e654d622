import { Users } from 'lucide-react'
import type { PageRoute } from '../ui/page-route.ts'

/** A user's page needs no permission, because everybody may open their own. The server guards the others. */
export const pages: PageRoute[] = [
  {
    path: '/users',
    load: async () => (await import('./users-page.tsx')).UsersPage,
    needs: ['view_users'],
    nav: { label: 'Users', icon: Users, group: 'Access', order: 10 },
  },
  { path: '/users/:id', load: async () => (await import('./user-page.tsx')).UserPage },
]
